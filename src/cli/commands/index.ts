import { type CommandDefinition, SYSTEM_FLAGS, TARGET_FLAGS } from '../command.ts';
import { help } from '../help.phrases.ts';

/** The commands that serve every computer. A computer's own are in ../machines. */
export const commands: readonly CommandDefinition[] = [
  {
    usage: 'run <target...>',
    description: help.run(),
    flags: [
      ...TARGET_FLAGS,
      ['--keys <text>', help.runKeys()],
      ['--for <duration>', help.duration()],
      ['--record <file>', help.runRecord()],
      ['--json', help.json()],
    ],
    load: () => import('./run.ts'),
  },
  {
    usage: 'play <target>',
    description: help.play(),
    flags: [...TARGET_FLAGS, ['--record <file>', help.playRecord()]],
    load: () => import('./play.ts'),
  },
  {
    usage: 'replay <file>',
    description: help.replay(),
    flags: [
      ...SYSTEM_FLAGS,
      ['--at <time>', help.replayAt()],
      ['--events', help.replayEvents()],
      ['--fold', help.replayFold()],
      ['--component <name>', help.replayComponent(), 'repeatable'],
      ['--event <type>', help.replayEvent(), 'repeatable'],
      ['--from <time>', help.replayFrom()],
      ['--to <time>', help.replayTo()],
      ['--json', help.replayJson()],
    ],
    load: () => import('./replay.ts'),
  },
  {
    usage: 'test <target...>',
    description: help.test(),
    flags: [
      ...SYSTEM_FLAGS,
      ['--load <file>', help.testLoad(), 'repeatable'],
      ['--junit <file>', help.testJunit()],
      ['--json', help.json()],
    ],
    load: () => import('./test.ts'),
  },
  {
    usage: 'explore <target...>',
    description: help.explore(),
    flags: [
      ...TARGET_FLAGS,
      ['--keys <text>', help.exploreKeys()],
      ['--send <event>', help.exploreSend(), 'repeatable'],
      ['--within <duration>', help.exploreWithin()],
      ['--for <duration>', help.duration()],
      ['--out <file>', help.exploreOut()],
      ['--json', help.exploreJson()],
      ['--strategy <name>', help.exploreStrategy()],
      ['--runs <count>', help.exploreRuns()],
      ['--seed <number>', help.exploreSeed()],
      ['--no-reduction', help.exploreNoReduction()],
      ['--bail', help.exploreBail()],
      ['--max-states <count>', help.exploreMaxStates()],
      ['--max-depth <moves>', help.exploreMaxDepth()],
      ['--max-time <duration>', help.exploreMaxTime()],
      ['--max-memory-mb <size>', help.exploreMaxMemory()],
      ['--jobs <count>', help.exploreJobs()],
      ['--shard <i/n>', help.exploreShard()],
    ],
    load: () => import('./explore.ts'),
  },
  {
    usage: 'chart <system> [component]',
    description: help.chart(),
    flags: [
      ...SYSTEM_FLAGS,
      ['--format <format>', help.chartFormat()],
      ['--program <name>', help.chartProgram()],
      ['-o, --output <file>', help.output()],
    ],
    load: () => import('./chart.ts'),
  },
  {
    usage: 'export <file>',
    description: help.export(),
    flags: [
      ...SYSTEM_FLAGS,
      ['--format <format>', help.exportFormat()],
      ['--from <time>', help.exportFrom()],
      ['--to <time>', help.exportTo()],
      ['-o, --output <file>', help.output()],
    ],
    load: () => import('./export.ts'),
  },
  {
    usage: 'studio [files...]',
    description: help.studio(),
    flags: [
      ['--save <page.html>', help.studioSave()],
      ['--port <number>', help.studioPort()],
      ['--no-open', help.studioNoOpen()],
    ],
    load: () => import('./studio.ts'),
  },
];
