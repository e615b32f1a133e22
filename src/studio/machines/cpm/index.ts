import { phrases } from '../../../messages/phrase.ts';
import type { Computer } from '../computer.ts';

const say = phrases('studio.cpm.guide', {
  title: { en: 'CP/M with the SYSLIB line editors', pt: 'CP/M com os editores da SYSLIB' },
  tryThis: {
    en: 'Type 3 and Enter, then a line. Edit it with BS, Ctrl+R and Ctrl+X, and drag the timeline back.',
    pt: 'Digite 3, Enter e uma linha. Edite-a com BS, Ctrl+R e Ctrl+X, e arraste a linha do tempo para trás.',
  },
});

export const cpm: Computer = {
  name: 'cpm',
  guide: {
    label: 'CP/M',
    title: say.title(),
    tryThis: say.tryThis(),
    keys: 'ab<Enter>',
    component: 'inline',
    colours: {
      '--case': '#2f3430',
      '--colour-0': '#04130a',
      '--colour-7': '#5cf08c',
      '--colour-15': '#c0ffd4',
    },
  },
};
