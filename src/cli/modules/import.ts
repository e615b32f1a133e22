/** Runs a JavaScript or TypeScript module that the command line names. Nothing else makes Keyloom run a user's code. */
import { mkdtempSync, readFileSync, realpathSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createRequire, SourceMap } from 'node:module';
import { tmpdir } from 'node:os';
import { join, relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { versionRefusal } from '../../components/xstate/version.ts';
import { InputError, messageOf } from '../../engine/errors.ts';
import { bundle, forNode } from './bundle.ts';
import { whileLoading } from './process.ts';
import { say } from './phrases.ts';

export type Exports = Readonly<Record<string, unknown>>;

/** Node finds these out before it has run anything. */
const UNRESOLVED = [
  'ERR_MODULE_NOT_FOUND',
  'ERR_UNKNOWN_FILE_EXTENSION',
  'ERR_UNSUPPORTED_DIR_IMPORT',
  'ERR_INVALID_MODULE_SPECIFIER',
  'ERR_IMPORT_ASSERTION_TYPE_MISSING',
  'ERR_IMPORT_ATTRIBUTE_MISSING',
];

interface Frame {
  readonly path: string;
  readonly line: number;
  readonly column: number;
}

/** The innermost frame of a stack that is in the user's own code. */
function frameOf(error: unknown): Frame | undefined {
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  const frames = Array.from(
    stack.matchAll(/(?:^|\(|at (?:async )?)((?:file:|\/|[A-Z]:\\)[^\n]*?):(\d+)(?::(\d+))?\)?$/gm),
    ([, at = '', line, column = '1']) => ({
      path: at.startsWith('file:') ? fileURLToPath(at) : at,
      line: Number(line),
      column: Number(column),
    }),
  );
  return frames.find(({ path }) => !/[\\/](node_modules|dist[\\/](cli|lib))[\\/]/.test(path));
}

function failure(file: string, error: unknown, frame: Frame | undefined): InputError {
  const place = frame === undefined ? '' : `${relative('.', frame.path)}:${frame.line}:${frame.column}`;
  return new InputError(say.cannotLoad({ file, place, cause: messageOf(error) }), { cause: error });
}

/** The release of XState that a module would import, if it has one. */
export function xstateVersionAt(file: string): string | undefined {
  try {
    const path = createRequire(resolve(file)).resolve('xstate/package.json');
    return (JSON.parse(readFileSync(path, 'utf8')) as { version: string }).version;
  } catch {
    return undefined;
  }
}

function checkXState(file: string): void {
  const version = xstateVersionAt(file);
  const cause = version === undefined ? undefined : versionRefusal(version);
  if (cause !== undefined) throw new InputError(say.cannotLoad({ file, place: '', cause }));
}

async function importCompiled(file: string): Promise<Exports> {
  const { code, map } = await bundle(file, forNode(file));
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'keyloom-')));
  const path = join(folder, 'module.mjs');
  try {
    writeFileSync(path, code);
    return await import(/* @vite-ignore */ pathToFileURL(path).href);
  } catch (error) {
    const frame = frameOf(error);
    if (frame?.path !== path) throw failure(file, error, frame);
    const entry = new SourceMap(JSON.parse(map)).findEntry(frame.line - 1, frame.column - 1);
    const source =
      'originalSource' in entry
        ? { path: entry.originalSource, line: entry.originalLine + 1, column: entry.originalColumn + 1 }
        : undefined;
    throw failure(file, error, source);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function importAnew(file: string): Promise<Exports> {
  if (statSync(file, { throwIfNoEntry: false })?.isFile() !== true)
    throw new InputError(say.noSuchFile({ file }));
  checkXState(file);
  if (/\.([cm]?ts|[jt]sx)$/i.test(file)) return importCompiled(file);
  try {
    return await import(/* @vite-ignore */ pathToFileURL(resolve(file)).href);
  } catch (error) {
    const frame = frameOf(error);
    const isUnparsed =
      error instanceof SyntaxError &&
      (frame === undefined || /import statement|'export'/.test(error.message));
    const mayCompile = isUnparsed || UNRESOLVED.includes((error as NodeJS.ErrnoException | null)?.code ?? '');
    if (mayCompile && /\.[cm]?js$/i.test(file)) return importCompiled(file);
    throw failure(file, error, frame);
  }
}

const imported = new Map<string, Promise<Exports>>();

/** Node's own loader takes what it can. The rest is compiled first, with the project's path aliases. */
export function importModule(file: string): Promise<Exports> {
  const exports = imported.get(resolve(file)) ?? whileLoading(file, () => importAnew(file));
  imported.set(resolve(file), exports);
  return exports;
}
