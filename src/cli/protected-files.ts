/**
 * The files that no output may replace, because a person wrote them: scenarios, sources and modules,
 * and the images and archives that students hand in.
 * In `keyloom test --junit *.yaml` the shell makes the first scenario the report, so the run never reads it.
 */
import { realpathSync, statSync } from 'node:fs';
import { InputError } from '../engine/errors.ts';
import type { Phrase } from '../messages/phrase.ts';
import { decodeText } from '../text/decode.ts';
import { say } from './file.phrases.ts';
import { isImage, isSource } from './machines/sources.ts';
import { readStart } from './read-file.ts';

/** Tells, by how a file's text starts, an earlier output that looks like a person's work. */
export type Replaceable = (start: string) => boolean;

const MODULE_NAME = /\.[cm]?[jt]sx?$/i;
const ZIP_START = 'PK\x03\x04';
const YAML_NAME = /\.ya?ml$/i;
const YAML_SYSTEM = /^[ -]*["']?system["']?:\s/m;
const YAML_STEPS = /^[ -]*["']?(?:steps|load|requirements)["']?:\s/m;
const JSON_FIELD = /[{,]\s*["']?(?:system|steps|requirements)["']?\s*:/;
/** Our own JSON can name a system too: a recording, a cast, a trace, a source map or a result. */
const JSON_OUTPUT =
  /^\s*\{\s*"(?:format|version|traceEvents|displayTimeUnit|source)":|^\{"name":"(?:[^"\\]|\\.)*","system":"[^"]*","ok":/;

/** A scenario may have any name, and may have a mistake in it, so this does not parse. */
function looksLikeScenario(start: string): boolean {
  if (!/^\s*[[{]/.test(start))
    return !start.startsWith('<') && YAML_SYSTEM.test(start) && YAML_STEPS.test(start);
  return JSON_FIELD.test(start) && !JSON_OUTPUT.test(start);
}

function protectionOf(file: string, start: string): Phrase | undefined {
  if (isImage(start)) return say.isImage();
  if (start.startsWith(ZIP_START)) return say.isArchive();
  if (MODULE_NAME.test(file)) return say.isModule();
  if (YAML_NAME.test(file) || looksLikeScenario(start)) return say.isScenario();
  return isSource(file, start) ? say.isSource() : undefined;
}

function hasContent(path: string): boolean {
  try {
    const stats = statSync(path);
    return stats.isFile() && stats.size > 0;
  } catch {
    // Writing it will say what is wrong with the path.
    return false;
  }
}

export function refuseToReplaceWork(path: string, isReplaceable?: Replaceable): void {
  if (!hasContent(path)) return;
  const { text } = decodeText(readStart(path));
  const cause = protectionOf(path, text) ?? protectionOf(realpathSync(path), text);
  if (cause !== undefined && !isReplaceable?.(text)) throw new InputError(say.cannotWrite({ path, cause }));
}

function identityOf(path: string): string | undefined {
  try {
    return statSync(path).isFile() ? realpathSync.native(path) : undefined;
  } catch {
    return undefined;
  }
}

/** Guards against a slip such as `--record scenario.yaml`, before any time is spent. */
export function refuseToOverwrite(
  output: string,
  inputs: Iterable<string>,
  isReplaceable?: Replaceable,
): void {
  const target = identityOf(output);
  if (target !== undefined && [...inputs].some((input) => identityOf(input) === target)) {
    throw new InputError(say.cannotWrite({ path: output, cause: say.isRead() }));
  }
  refuseToReplaceWork(output, isReplaceable);
}
