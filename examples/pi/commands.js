// Try it: keyloom play pi --module examples/pi/commands.js
import { piWithCommands } from 'keyloom';

export const pi = piWithCommands({
  sum: ({ argument, print, formatString }) => {
    const total = argument.split(' ').reduce((sum, word) => sum + Number(word), 0);
    print(formatString('%d, or %x in hex', total, total));
  },
  alarm: ({ print, setLed }) => {
    print('\x1bcAlarm!\x1bf');
    setLed(true);
  },
});
