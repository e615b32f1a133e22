#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { Command, CommanderError } from 'commander';
import packageJson from '../../package.json' with { type: 'json' };
import { messageOf } from '../engine/errors.ts';
import { visibleLines } from '../text/visible.ts';
import { printError, STATUS } from './output.ts';

interface CommandModule<Args extends unknown[]> {
  main(...args: Args): number | Promise<number>;
}

/** Loads a command only when it is used, which keeps start-up short. */
function lazily<Args extends unknown[]>(
  load: () => Promise<CommandModule<Args>>,
): (...args: Args) => Promise<void> {
  return async (...args) => {
    const command = await load();
    // V8 often mistakes an event's short-lived objects for lasting ones, and then spends a fifth of a long
    // run collecting them. This comes after loading, as a changed flag voids Node's cache of its own code.
    setFlagsFromString('--no-allocation-site-pretenuring');
    const status = await command.main(...args);
    process.exitCode ??= status;
  };
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

const program = new Command('keyloom')
  .description('Runs, records, replays and explores small keyboard-and-screen computers.')
  .version(packageJson.version)
  .exitOverride()
  .configureOutput({ outputError: (text, write) => write(visibleLines(text)) })
  .addHelpText(
    'after',
    '\nSystems: cesar, opd, pi, textvideo, cpm\nTry:     keyloom run cesar --keys "Hello" --record hello.jsonl',
  );

/** A command that works on systems, which may be the user's own. */
function systemCommand(usage: string, description: string): Command {
  return program
    .command(usage)
    .description(description)
    .option('--module <file>', 'a JavaScript module that exports systems of your own (repeatable)', collect);
}

/** A command whose target is a scenario file, or a system that these options make a scenario of. */
function targetCommand(usage: string, description: string): Command {
  return systemCommand(usage, description)
    .option('--load <file>', 'a CESAR source or image, or FILE@FROM-TO for part of one (repeatable)', collect)
    .option('--program <name>', 'the built-in program that boots')
    .option(
      '--option <name=value>',
      'a scenario option, such as instructionsPerMs=500 (repeatable)',
      collect,
    );
}

targetCommand('run <target...>', 'run scenario files, or a system, and print the final screen')
  .option('--keys <text>', 'keys to type after 200 ms, such as "ab<BS>c<Enter>"')
  .option('--for <duration>', 'how long to run after typing (default: 1s)')
  .option('--record <file>', 'save the run as a recording')
  .option('--json', 'print each result as a line of JSON')
  .action(lazily(() => import('./commands/run.ts')));

targetCommand('play <target>', 'play a system, or go on from a scenario, in this terminal and in real time')
  .option('--record <file>', 'save the session as a recording')
  .action(lazily(() => import('./commands/play.ts')));

systemCommand('replay <file>', 'replay a recording and check it')
  .option('--at <time>', 'stop at this simulated time, such as 1.5s')
  .option('--events', 'list every event, with its sender, receiver and cause')
  .option('--json', 'print the result as a line of JSON')
  .action(lazily(() => import('./commands/replay.ts')));

systemCommand('test <target...>', 'run scenario files, folders or builtin:cesar-kernel as tests')
  .option('--load <file>', "load this in place of each scenario's first file (repeatable)", collect)
  .option('--junit <file>', 'also write a JUnit XML report')
  .option('--json', 'print each result as a line of JSON')
  .action(lazily(() => import('./commands/test.ts')));

targetCommand('explore <target...>', 'try every ordering of scenario files, or of --keys on a system')
  .option('--keys <text>', 'keys to type after 200 ms; the first has no due time')
  .option(
    '--send <event>',
    'an outside event that races with the keys, such as suspend (repeatable)',
    collect,
  )
  .option('--within <duration>', 'try the first key and each event at every instant of this span')
  .option('--for <duration>', 'how long to run after typing (default: 1s)')
  .option('--out <file>', 'save the shortest failing ordering as a recording')
  .option('--json', 'print each report as a line of JSON')
  .option('--strategy <name>', 'exhaustive (the default), random or pct')
  .option('--runs <count>', 'how many orderings random and pct try (default: 1000)')
  .option('--seed <number>', 'the seed for random and pct (default: 1)')
  .option('--no-reduction', 'do without partial-order reduction')
  .option('--bail', 'stop at the first violation')
  .option('--max-states <count>', 'stop after this many states (default: 2000000)')
  .option('--max-depth <moves>', 'follow no ordering further than this (default: 100000)')
  .option('--max-time <duration>', 'stop after this much real time (default: 5min)')
  .option('--max-memory-mb <size>', 'stop when the process has this much memory (default: 2048)')
  .option('--jobs <count>', 'how many threads search, or auto (default: 1)')
  .option('--shard <i/n>', 'do one part of the work, such as 2/4')
  .action(lazily(() => import('./commands/explore.ts')));

program
  .command('asm <file>')
  .description('assemble a CESAR source (.ced) into an image (.mem) and a symbol map (.map)')
  .option('-o, --output <file>', 'the image to write (default: beside the source)')
  .option('--source-map <file>', "also write each line's address, as JSON")
  .action(lazily(() => import('./machines/cesar/asm.ts')));

program
  .command('disasm <file>')
  .description('list a CESAR image (.mem) as source that assembles back to it')
  .option('-o, --output <file>', 'write the listing to this file')
  .action(lazily(() => import('./machines/cesar/disasm.ts')));

systemCommand('chart <system> [component]', "print a component's state chart, or a system's wiring")
  .option('--format <format>', 'svg, mermaid or dot (default: by the name of the output file, or else svg)')
  .option('--program <name>', 'the built-in program whose components to draw')
  .option('-o, --output <file>', 'write it to this file')
  .action(lazily(() => import('./commands/chart.ts')));

systemCommand('export <file>', 'turn a recording into a terminal cast, a sequence diagram or a trace')
  .option('--format <format>', 'asciicast (for asciinema), sequence (Mermaid) or trace (for Perfetto)')
  .option('--from <time>', 'start at this simulated time, such as 1.5s')
  .option('--to <time>', 'stop at this simulated time')
  .option('-o, --output <file>', 'write it to this file')
  .action(lazily(() => import('./commands/export.ts')));

program
  .command('studio [file]')
  .description('serve the browser studio on 127.0.0.1, with a recording, scenario or CESAR program open')
  .option('--port <number>', 'the port to listen on, or 0 for any free one (default: 4816 or the next free)')
  .option('--no-open', 'only print the address, and do not open a browser')
  .action(lazily(() => import('./commands/studio.ts')));

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) printError(messageOf(error));
  if (process.env.KEYLOOM_DEBUG) console.error(error);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? STATUS.held : STATUS.badInput;
}
