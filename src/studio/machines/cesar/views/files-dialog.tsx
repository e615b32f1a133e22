import type { JSX } from 'preact';
import type { CesarSetup } from '../../../../../machines/cesar/setup.ts';
import type { Text } from '../../../../messages/phrase.ts';
import { visible } from '../../../../text/visible.ts';
import { t } from '../../../language.ts';
import { say as common } from '../../../phrases.ts';
import { type Closable, Dialog } from '../../../views/dialogs.tsx';
import { say as shell } from '../../../views/phrases.ts';
import type { Arrangement } from '../arrangement.ts';
import type { Bench } from '../bench.ts';
import { BUILTIN_FILES, isSource, isUnsaved, type ProgramFile } from '../program-files.ts';
import { say } from './phrases.ts';
import type { BenchProps } from './props.ts';
import { saveFile, saveImage } from './saving.ts';

interface ShowProps extends BenchProps {
  readonly onShow: (page: string) => void;
}

function rearrange(bench: Bench, arrangement: Arrangement, text: Text): void {
  const { studio } = bench;
  studio.act(() =>
    studio.notices.add('info', text, { label: common.undo(), run: bench.arrange(arrangement) }),
  );
}

/** A file's name, with a mark if its latest text is in no file. */
export function FileName({ name, file }: { name: string; file: ProgramFile | undefined }): JSX.Element {
  return (
    <>
      {visible(name)}
      {file && isUnsaved(file) && (
        <span class="unsaved" role="img" aria-label={t(say.unsaved())} title={t(say.unsaved())}>
          ●
        </span>
      )}
    </>
  );
}

function FileRow({ bench, file }: BenchProps & { file: ProgramFile }): JSX.Element {
  const { studio, workspace, sources } = bench;
  const name = visible(file.name);
  const isSpare = workspace.spares.includes(file);
  const without = (files: readonly ProgramFile[]): ProgramFile[] => files.filter((other) => other !== file);
  const others = {
    files: without(isSpare ? workspace.files : sources.files),
    spares: without(workspace.spares),
  };
  return (
    <li>
      <b>
        <FileName name={file.name} file={file} />
      </b>
      {isSpare ? (
        <button type="submit" onClick={() => studio.act(() => bench.choose(file))}>
          {t(say.load())}
        </button>
      ) : (
        <input
          aria-label={t(say.rangeOf({ name }))}
          placeholder={t(say.rangeHint())}
          value={file.range ?? ''}
          onInput={({ currentTarget }) =>
            studio.act(() => bench.change(file.name, { range: currentTarget.value }))
          }
        />
      )}
      <button
        type="button"
        aria-label={t(say.saveFile({ name }))}
        onClick={() => studio.act(() => saveFile(bench, file))}
      >
        {t(say.save())}
      </button>
      <button
        type={isSource(file) ? 'submit' : 'button'}
        disabled={!isSource(file)}
        aria-label={t(say.saveAsImage({ name }))}
        onClick={() => studio.act(() => saveImage(file))}
      >
        {t(say.saveImage())}
      </button>
      <button
        type="button"
        disabled={others.files.length === 0}
        aria-label={t(say.removeFile({ name }))}
        onClick={() => rearrange(bench, others, say.removed({ name }))}
      >
        {t(say.remove())}
      </button>
    </li>
  );
}

function FileList({
  bench,
  title,
  files,
}: BenchProps & { title: Text; files: readonly ProgramFile[] }): JSX.Element | null {
  if (files.length === 0) return null;
  return (
    <>
      <h3>{t(title)}</h3>
      <ul class="file-list">
        {files.map((file) => (
          <FileRow key={file.name} bench={bench} file={file} />
        ))}
      </ul>
    </>
  );
}

function Shelf({ bench: { studio, workspace, sources }, onShow }: ShowProps): JSX.Element | null {
  if (workspace.shelf.length === 0) return null;
  const dates = new Intl.DateTimeFormat(document.documentElement.lang, {
    dateStyle: 'medium',
    timeStyle: 'short',
  });
  return (
    <>
      <h3>{t(say.shelf())}</h3>
      <ul class="file-list shelf">
        {workspace.shelf.map((file, index) => (
          <li key={index}>
            <b>{visible(file.name)}</b>
            <span class="quiet">
              {file.shelvedAt !== undefined && `${dates.format(file.shelvedAt)} · `}
              {t(say.lines({ count: file.text.split('\n').length }))}
            </span>
            <button
              type="submit"
              onClick={() =>
                studio.act(() => (sources.dismissGuests(), workspace.bringBack(file), onShow(file.name)))
              }
            >
              {t(say.bringBack())}
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}

export function FilesDialog({ bench, onClose, onShow }: ShowProps & Closable): JSX.Element {
  const { studio, workspace, sources } = bench;
  const { instructionsPerMs, compatibility } = studio.session.branch.simulation.setup as CesarSetup;
  const run = ({ currentTarget: { form } }: { currentTarget: HTMLButtonElement }): void => {
    if (form === null || !form.checkValidity()) return;
    const data = new FormData(form);
    bench.options.value = {
      instructionsPerMs: Number(data.get('rate')),
      compatibility: data.has('compatibility'),
    };
    studio.act(() => bench.run());
  };
  return (
    <Dialog title={t(say.filesTitle())} onClose={onClose}>
      <FileList bench={bench} title={say.loadOrder()} files={sources.files} />
      <div class="row">
        <button
          type="submit"
          onClick={() => studio.act(() => (bench.adoptGuests(), onShow(workspace.addSource())))}
        >
          {t(say.newSource())}
        </button>
        <button
          type="submit"
          onClick={() => rearrange(bench, { files: BUILTIN_FILES, spares: [] }, say.hasBuiltIn())}
        >
          {t(say.useBuiltIn())}
        </button>
      </div>
      <FileList bench={bench} title={say.notLoaded()} files={workspace.spares} />
      <Shelf bench={bench} onShow={onShow} />
      <h3>{t(say.machine())}</h3>
      <div class="row">
        <label>
          <input
            name="rate"
            type="number"
            required
            min={1}
            max={1000}
            defaultValue={String(instructionsPerMs)}
          />{' '}
          {t(say.rate())}
        </label>
        <label>
          <input name="compatibility" type="checkbox" defaultChecked={compatibility} />{' '}
          {t(say.compatibility())}
        </label>
      </div>
      <div class="buttons">
        <button type="submit" formNoValidate>
          {t(shell.close())}
        </button>
        <button type="submit" class="primary" onClick={run}>
          {t(say.assemble())}
        </button>
      </div>
    </Dialog>
  );
}
