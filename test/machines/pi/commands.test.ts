import { describe, expect, it } from 'vitest';
import { InputError, piWithCommands, recordScenario, replay, runScenario } from '../../../src/index.ts';
import { drive, styleAt } from '../../support/calls.ts';

const typing = (keys, program = 'demo') => ({ system: 'pi', program, steps: [{ type: keys }] });
const run = (commands, keys) => runScenario(typing(keys), { systems: [piWithCommands(commands)] });
const greet = ({ argument, print, formatString }) => print(formatString('Hello, %s', argument));

describe('a command added from the library', () => {
  it('runs beside the built-in ones, and is given what follows its name', () => {
    expect(run({ greet }, 'greet  you\necho x\ngreeting\n').screen.slice(1)).toEqual([
      '> greet  you',
      'Hello,  you',
      '> echo x',
      'x',
      '> greeting',
      "Command `greeting' was not recognised.",
      '',
      '>',
    ]);
  });

  it('can clear the terminal and light the LED, in the order asked', () => {
    const alarm = ({ line, print, clear, setLed }) => {
      print('gone');
      clear();
      print(line);
      setLed(true);
    };
    expect(run({ alarm }, 'alarm now\n')).toMatchObject({ screen: ['alarm now', '>'], led: true });
  });

  it('replaces a built-in one of the same name', () => {
    expect(run({ reset: greet, echo: greet }, 'reset a\necho b\n').screen).toEqual(
      expect.arrayContaining(['Hello, a', 'Hello, b']),
    );
  });

  it('may print any number of times, and an escape that ends one print is dropped', () => {
    const many = ({ print }) => {
      for (let line = 0; line < 30_000; line++) print(`${line}\n`);
      for (const text of ['a\x1b', '', '4']) print(text);
    };
    expect(run({ many }, 'many\n').screen.slice(-3)).toEqual(['29999', 'a4', '>']);
  });

  it('replays with its system, and is asked for by name without it', () => {
    const systems = [piWithCommands({ greet })];
    const { result, recording } = recordScenario(typing('greet you\n'), { systems });
    expect(replay(recording, { systems })).toEqual(result);
    expect(() => replay(recording)).toThrow(/added command "greet".*--module/);
  });

  it('does not disturb the replay of a recording made without it', () => {
    const { result, recording } = recordScenario(typing('greet you\n'));
    expect(replay(recording, { systems: [piWithCommands({ greet })] })).toEqual(result);
  });

  it.for([{ 'two words': greet }, { '': greet }, { é: greet }, { greet: 'Hello' }])(
    'is refused as %o',
    (commands) => {
      expect(() => piWithCommands(commands)).toThrow(InputError);
    },
  );

  it('is reported if it throws or is async', () => {
    const broken = () => {
      throw new Error('no luck');
    };
    expect(() => run({ broken }, 'broken\n')).toThrow(/"shell" failed.*no luck/);
    expect(() => run({ late: async () => undefined }, 'late\n')).toThrow(/"late" is async/);
  });
});

describe('the command table', () => {
  it.for(['constructor', '__proto__', 'toString'])('does not hold %s', (name) => {
    expect(runScenario(typing(`${name}\n`)).screen[2]).toBe(`Command \`${name}' was not recognised.`);
  });
});

describe('the tour', () => {
  it('shows each of the sixteen colours', () => {
    const simulation = drive('pi', 'tour', [...'cls', '<Enter>', ...'colours', '<Enter>']);
    for (let ink = 0; ink < 16; ink++) expect(styleAt(simulation, ink + 2, 9).ink).toBe(ink);
  });

  it('shows a number in each conversion', () => {
    expect(runScenario(typing('cls\nformat 10\n', 'tour')).screen.slice(2, 7)).toEqual([
      '  %d  10',
      '  %u  10',
      '  %x  a',
      '  %o  12',
      '  %b  1010',
    ]);
  });
});
