import { phrases } from '../../../messages/phrase.ts';
import type { Computer } from '../computer.ts';

const say = phrases('studio.opd.guide', {
  tryThis: {
    en: 'Press 2 and type a message. Then send suspend and resume, and watch the chart follow.',
    pt: 'Tecle 2 e digite um recado. Depois envie suspend e resume, e veja o diagrama acompanhar.',
  },
});

export const opd: Computer = {
  name: 'opd',
  guide: {
    label: 'One Per Desk',
    tryThis: say.tryThis(),
    keys: 'ab',
    before: '2',
    signals: ['suspend'],
    component: 'pad',
    chiefButtons: ['suspend', 'resume', 'terminate', 'abandon', 'Start', 'Resume', 'Review'],
    colours: { '--case': '#35322f' },
  },
};
