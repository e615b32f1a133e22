import type { MachineCommands } from '../../command.ts';
import { help } from '../../help.phrases.ts';
import { say } from './phrases.ts';

export const cesar: MachineCommands = {
  commands: [
    {
      usage: 'asm <file>',
      description: say.asm(),
      flags: [
        ['-o, --output <file>', say.asmOutput()],
        ['--source-map <file>', say.asmSourceMap()],
      ],
      load: () => import('./asm.ts'),
    },
    {
      usage: 'disasm <file>',
      description: say.disasm(),
      flags: [['-o, --output <file>', say.disasmOutput()]],
      load: () => import('./disasm.ts'),
    },
    {
      usage: 'grade <assignment> <path...>',
      description: say.grade(),
      flags: [
        ['--csv <file>', say.gradeCsv()],
        ['--html <file>', say.gradeHtml()],
        ['--json', say.gradeJson()],
        ['--jobs <count>', say.gradeJobs()],
        ['--max-time <duration>', say.gradeMaxTime()],
        ['--option <name=value>', help.option(), 'repeatable'],
      ],
      load: () => import('./grade/grade.ts'),
    },
  ],
  testers: { cesar: () => import('./test-assignment.ts') },
  adviceFor: (file) => (/\.(ced|mem)$/i.test(file) ? say.notAScenario({ file }) : undefined),
};
