import { assemble } from '../../../../../machines/cesar/assembler/assemble.ts';
import { writeImage } from '../../../../../machines/cesar/assembler/image.ts';
import { InputError } from '../../../../engine/errors.ts';
import { download } from '../../../browser.ts';
import { stemOf } from '../../../files/names.ts';
import { allOf } from '../arrangement.ts';
import type { Bench } from '../bench.ts';
import { bytesOf, formOfSource, isSource, isUnsaved, type ProgramFile } from '../program-files.ts';
import { unencodable } from '../text-form.ts';
import { say } from './phrases.ts';
import { diagnosticsText } from '../../../../../machines/cesar/assembler/diagnostic.ts';

export function saveFile({ studio: { notices }, workspace }: Bench, file: ProgramFile): void {
  const { name } = file;
  download(name, bytesOf(file));
  if (allOf(workspace).includes(file)) workspace.change(name, { isSaved: true });
  const character = isSource(file) ? unencodable(file.text, formOfSource(file)) : undefined;
  if (character === undefined) notices.add('info', say.saved({ name }));
  else notices.add('warning', say.savedAsUtf8({ name, character }));
}

/** Saves each source with unsaved edits; or, if there is none, the one that would be handed in. */
export function saveUnsaved(bench: Bench): void {
  const unsaved = [...bench.sources.files, ...bench.workspace.spares].filter(isUnsaved);
  for (const file of unsaved.length > 0 ? unsaved : [bench.assignment.submitted])
    if (file) saveFile(bench, file);
}

export function saveImage(file: ProgramFile): void {
  const { ok, memory, diagnostics } = assemble(bytesOf(file), { file: file.name });
  if (!ok) throw new InputError(diagnosticsText(diagnostics));
  download(`${stemOf(file.name)}.mem`, writeImage(memory));
}
