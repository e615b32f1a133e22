#!/usr/bin/env node
import { CommanderError } from 'commander';
import { textOf } from '../engine/errors.ts';
import { commands } from './commands/index.ts';
import { machines } from './machines/index.ts';
import { endDespiteModules } from './modules/process.ts';
import { printError, STATUS } from './output.ts';
import { runProgram } from './program.ts';

try {
  await runProgram(
    [...commands, ...machines.flatMap((machine) => machine.commands ?? [])],
    process.argv.slice(2),
  );
} catch (error) {
  if (!(error instanceof CommanderError)) printError(textOf(error));
  if (process.env.KEYLOOM_DEBUG) console.error(error);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? STATUS.held : STATUS.badInput;
}
endDespiteModules();
