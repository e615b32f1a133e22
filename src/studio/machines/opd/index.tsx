import './opd.css';
import type { Studio } from '../../studio.ts';
import type { Computer } from '../computer.ts';
import { meanings, say } from './phrases.ts';
import { guideLine, Plate } from './views.tsx';

export const opd: Computer<Studio> = {
  name: 'opd',
  guide: {
    label: 'One Per Desk',
    tryThis: say.tryThis(),
    keys: 'ab',
    before: '2',
    signals: ['suspend'],
    meanings,
    component: 'pad',
    chiefButtons: ['suspend', 'resume', 'terminate', 'abandon', 'Start', 'Resume', 'Review'],
    colours: { '--case': '#35322f' },
  },
  extend: (studio) => ({
    views: [],
    renderPrograms: () => <Plate studio={studio} />,
    renderGuide: () => guideLine(studio),
  }),
};
