import application from '../../../../examples/cesar/echo.ced?raw';
import kernel from '../../../../examples/cesar/racy-kernel.ced?raw';
import { cesar as system } from '../../../../machines/cesar/system.ts';
import type { Studio } from '../../studio.ts';
import type { Computer, Extension } from '../computer.ts';
import { Bench } from './bench.ts';
import { say } from './phrases.ts';
import { Check } from './views/check.tsx';
import { ProgramChoice } from './views/program-choice.tsx';
import { saveUnsaved } from './views/saving.ts';
import { SHORTCUTS, Workbench } from './views/workbench.tsx';
import './workbench.css';
import './panes.css';
import './check.css';

/** A kernel that can lose a key. */
const RACY = Object.entries({ 'racy-kernel.ced': kernel, 'echo.ced': application }).map(([name, text]) => ({
  name,
  bytes: new TextEncoder().encode(text),
}));

function extend(studio: Studio): Extension {
  const bench = new Bench(studio);
  return {
    editor: bench,
    save: () => saveUnsaved(bench),
    shortcuts: SHORTCUTS,
    renderPrograms: () => <ProgramChoice bench={bench} />,
    views: [
      {
        id: 'workbench',
        title: say.workbench(),
        isWide: true,
        isDebugger: true,
        render: () => <Workbench bench={bench} />,
      },
      { id: 'check', title: say.check(), isWide: true, render: () => <Check bench={bench} /> },
    ],
  };
}

export const cesar: Computer<Studio> = {
  name: system.name,
  guide: {
    label: 'CESAR',
    component: 'cpu',
    tryThis: say.tryThis(),
    keys: 'a',
    faultyExample: { label: say.tryRacy(), files: RACY },
  },
  extend,
};
