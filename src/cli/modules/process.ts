/** Keeps a user's module from taking over the command's process: its output, its status and its end. */
import { Console } from 'node:console';
import { printError, STATUS } from '../output.ts';
import { say } from './phrases.ts';

let hasLoadedAny = false;

export async function whileLoading<Loaded>(file: string, load: () => Promise<Loaded>): Promise<Loaded> {
  // It may call `process.exit(0)`, which would pass for a verdict, or await what never comes.
  const refuse = (): void => {
    printError(say.neverLoads({ file }));
    process.exitCode = STATUS.badInput;
  };
  const { log, info, debug } = console;
  const toNotes = new Console(process.stderr);
  hasLoadedAny = true;
  process.once('exit', refuse);
  // Standard output is for results, which a program may be reading.
  Object.assign(console, { log: toNotes.log, info: toNotes.info, debug: toNotes.debug });
  try {
    return await load();
  } finally {
    process.off('exit', refuse);
    Object.assign(console, { log, info, debug });
  }
}

/** For when the command is done: a timer or a socket that a module opened must not keep it alive. */
export function endDespiteModules(): void {
  if (hasLoadedAny) process.stdout.write('', () => setTimeout(() => process.exit()).unref());
}
