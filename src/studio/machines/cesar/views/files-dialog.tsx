import type { JSX } from 'preact';
import type { CesarSetup } from '../../../../../machines/cesar/setup.ts';
import { assemble, formatDiagnostic } from '../../../../../machines/cesar/assembler/assemble.ts';
import { writeImage } from '../../../../../machines/cesar/assembler/image.ts';
import { InputError } from '../../../../engine/errors.ts';
import { visible } from '../../../../text/visible.ts';
import { download } from '../../../browser.ts';
import { stemOf } from '../../../files/origin.ts';
import { BUILTIN_FILES, bytesOf, isSource, type ProgramFile } from '../program-files.ts';
import type { StudioProps } from '../../../views/controls.tsx';
import { type Closable, Dialog } from '../../../views/dialogs.tsx';
import { counted } from '../../../../text/counted.ts';

function saveImage(file: ProgramFile): void {
  const { ok, memory, diagnostics } = assemble(bytesOf(file), { file: file.name });
  if (!ok) throw new InputError(diagnostics.map(formatDiagnostic).join('\n'));
  download(`${stemOf(file.name)}.mem`, writeImage(memory));
}

function FileRow({ studio, file }: StudioProps & { file: ProgramFile }): JSX.Element {
  const { workspace } = studio;
  const name = visible(file.name);
  const others = workspace.files.filter((other) => other !== file);
  const remove = (): void =>
    studio.notices.add('info', `Removed ${name}.`, { label: 'Undo', run: studio.edit(others) });
  return (
    <li>
      <b>{name}</b>
      <input
        aria-label={`Range of ${name} to load`}
        placeholder="All, or 8000-FFBF"
        value={file.range ?? ''}
        onInput={({ currentTarget }) =>
          studio.act(() => workspace.change(file.name, { range: currentTarget.value }))
        }
      />
      <button type="button" aria-label={`Save ${name}`} onClick={() => download(file.name, bytesOf(file))}>
        Save
      </button>
      <button
        type={isSource(file) ? 'submit' : 'button'}
        disabled={!isSource(file)}
        aria-label={`Save ${name} as an image`}
        onClick={() => studio.act(() => saveImage(file))}
      >
        Save .mem
      </button>
      <button
        type="button"
        disabled={others.length === 0}
        aria-label={`Remove ${name}`}
        onClick={() => studio.act(remove)}
      >
        Remove
      </button>
    </li>
  );
}

export function FilesDialog({
  studio,
  onClose,
  onShow,
}: StudioProps & Closable & { onShow: (page: string) => void }): JSX.Element {
  const { workspace, session } = studio;
  const { instructionsPerMs, compatibility } = session.branch.simulation.setup as CesarSetup;
  const reset = (): void =>
    studio.notices.add('info', 'The editor has the built-in programs.', {
      label: 'Undo',
      run: studio.edit(BUILTIN_FILES),
    });
  const run = ({ currentTarget: { form } }: { currentTarget: HTMLButtonElement }): void => {
    const data = new FormData(form ?? undefined);
    studio.act(() =>
      studio.runEditor({
        instructionsPerMs: Number(data.get('rate')),
        compatibility: data.has('compatibility'),
      }),
    );
  };
  return (
    <Dialog title="Files and machine" onClose={onClose}>
      <h3>Loaded in this order</h3>
      <ul class="file-list">
        {workspace.files.map((file) => (
          <FileRow key={file.name} studio={studio} file={file} />
        ))}
      </ul>
      <div class="row">
        <button type="submit" onClick={() => studio.act(() => onShow(workspace.addSource()))}>
          New source
        </button>
        <button type="submit" onClick={() => studio.act(reset)}>
          Use the built-in kernel and demo
        </button>
      </div>
      {workspace.shelf.length > 0 && <h3>Edited texts that were replaced</h3>}
      <ul class="file-list shelf">
        {workspace.shelf.map((file, index) => (
          <li key={index}>
            <b>{visible(file.name)}</b>
            <span class="quiet">{counted(file.text.split('\n').length, 'line')}</span>
            <button
              type="submit"
              onClick={() => studio.act(() => (workspace.bringBack(file), onShow(file.name)))}
            >
              Bring back
            </button>
          </li>
        ))}
      </ul>
      <h3>Machine</h3>
      <div class="row">
        <label>
          <input name="rate" type="number" min={1} max={1000} defaultValue={String(instructionsPerMs)} />{' '}
          instructions a millisecond
        </label>
        <label>
          <input name="compatibility" type="checkbox" defaultChecked={compatibility} /> Plain CESAR16, without
          interrupts
        </label>
      </div>
      <div class="buttons">
        <button type="submit" formNoValidate>
          Close
        </button>
        <button type="submit" class="primary" onClick={run}>
          Assemble and run
        </button>
      </div>
    </Dialog>
  );
}
