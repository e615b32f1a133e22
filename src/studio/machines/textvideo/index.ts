import { phrases } from '../../../messages/phrase.ts';
import type { Computer } from '../computer.ts';

const say = phrases('studio.textvideo.guide', {
  tryThis: {
    en: 'Type colours, or mode 1, and press Enter. Then drag the timeline back and type something else.',
    pt: 'Digite colours, ou mode 1, e Enter. Depois arraste a linha do tempo para trás e digite outra coisa.',
  },
});

export const textvideo: Computer = {
  name: 'textvideo',
  guide: {
    label: 'TextVideo',
    tryThis: say.tryThis(),
    keys: 'ab',
    colours: { '--case': '#2b3140' },
  },
};
