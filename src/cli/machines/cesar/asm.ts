import { existsSync, statSync } from 'node:fs';
import { basename, extname, resolve } from 'node:path';
import { type Assembly, assemble } from '../../../../machines/cesar/assembler/assemble.ts';
import { diagnosticText, foldRepeats } from '../../../../machines/cesar/assembler/diagnostic.ts';
import { writeImage, writeSymbolMap } from '../../../../machines/cesar/assembler/image.ts';
import { InputError } from '../../../engine/errors.ts';
import { join } from '../../../messages/phrase.ts';
import { print, printNote, printWarning, STATUS } from '../../output.ts';
import { readBytes } from '../../read-file.ts';
import { refuseToOverwrite } from '../../protected-files.ts';
import { writeFiles } from '../../write-file.ts';
import { say } from './phrases.ts';
import { isCesarImage } from './source.ts';

interface Options {
  readonly output?: string;
  readonly sourceMap?: string;
}

export function main(file: string, options: Options): number {
  const assembly = assemble(readBytes(file), { file });
  for (const diagnostic of foldRepeats(assembly.diagnostics))
    printNote(join([diagnosticText(diagnostic), '\n']));
  if (!assembly.ok) {
    const errors = assembly.diagnostics.filter(({ severity }) => severity === 'error').length;
    printNote(say.notAssembled({ file, errors }));
    return STATUS.badInput;
  }
  const image = options.output ?? withExtension(file, '.mem');
  const outputs: [string, string | Uint8Array][] = [[image, writeImage(assembly.memory)]];
  // Nothing belongs beside a device such as /dev/null.
  if (!existsSync(image) || statSync(image).isFile())
    outputs.push([withExtension(image, '.map'), writeSymbolMap(assembly.symbols)]);
  if (options.sourceMap !== undefined) outputs.push([options.sourceMap, sourceMapJson(file, assembly)]);
  const paths = outputs.map(([path]) => path);
  checkOutputs(paths, file, image);
  writeFiles(Object.fromEntries(outputs), isCesarImage);
  const size = assembly.segments.reduce((sum, { bytes }) => sum + bytes.length, 0);
  if (size === 0) printWarning(say.blankImage({ file }));
  print(say.assembled({ bytes: size, files: paths.join(', ') }));
  return STATUS.held;
}

function withExtension(path: string, extension: string): string {
  return path.slice(0, path.length - extname(path).length) + extension;
}

function checkOutputs(paths: readonly string[], source: string, image: string): void {
  const seen = new Set<string>();
  for (const path of paths) {
    refuseToOverwrite(path, [source], path === image ? isCesarImage : undefined);
    if (/\.ced$/i.test(path)) throw new InputError(say.namedAsSource({ path }));
    if (seen.has(resolve(path))) throw new InputError(say.namedTwice({ path }));
    seen.add(resolve(path));
  }
}

function sourceMapJson(file: string, { symbols, sourceMap }: Assembly): string {
  return `${JSON.stringify({ source: basename(file), symbols, lines: sourceMap })}\n`;
}
