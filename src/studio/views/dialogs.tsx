import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { visible, visibleLines } from '../../text/visible.ts';
import { download } from '../browser.ts';
import type { SavedScenario } from '../files/save-scenario.ts';

export interface Closable {
  readonly onClose: () => void;
}

/** It would press the dialogue's first button, whatever that does. */
function ignoreEnterInFields(event: KeyboardEvent): void {
  if (event.key === 'Enter' && event.target instanceof HTMLInputElement) event.preventDefault();
}

export function Dialog({
  title,
  onClose,
  children,
}: Closable & { title: string; children: ComponentChildren }): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} aria-label={title} onClose={onClose}>
      <form method="dialog" onKeyDown={ignoreEnterInFields}>
        <h2>{title}</h2>
        {children}
      </form>
    </dialog>
  );
}

const MAX_PREVIEW_LENGTH = 20_000;

export function ScenarioDialog({
  scenario,
  name,
  onClose,
}: Closable & { scenario: SavedScenario; name: string }): JSX.Element {
  const { text, files, isFaithful } = scenario;
  const save = (): void => {
    download(name, text);
    for (const file of files) download(file.name, file.bytes);
  };
  return (
    <Dialog title="Save as a scenario test" onClose={onClose}>
      <p>
        This repeats what was done up to the moment on view, and it passes. Run it with{' '}
        <code>keyloom test {name}</code>.
      </p>
      {!isFaithful && (
        <p class="caution">
          Events were taken out of turn, which a scenario cannot say. It expects the screen that the usual
          order gives, which is not the one on view. Save a recording to keep this order.
        </p>
      )}
      <pre tabIndex={0} role="region" aria-label="The scenario">
        {visibleLines(text.slice(0, MAX_PREVIEW_LENGTH))}
      </pre>
      {files.length > 0 && (
        <p>
          It loads {visible(files.map((file) => file.name).join(' and '))}, saved with it. Keep them in one
          folder.
        </p>
      )}
      <div class="buttons">
        <button type="submit">Cancel</button>
        <button type="submit" class="primary" autofocus onClick={save}>
          {files.length > 0 ? `Save ${files.length + 1} files` : 'Save'}
        </button>
      </div>
    </Dialog>
  );
}

const SHORTCUTS: readonly (readonly [keys: string, meaning: string])[] = [
  ['Alt+K', 'Type on the machine'],
  ['Tab', 'Leave the screen; the machine’s own Tab is a button. In the editor, press Esc first.'],
  ['Alt+P', 'Run or pause'],
  ['Alt+,  Alt+.', 'One event back, or forward'],
  ['←  →', 'On the timeline: one event. With Page Up and Page Down: one input.'],
  ['↑  ↓', 'In the log: the event before, or after'],
  ['+  −  0', 'In a chart: zoom in, out, or to fit. The arrows pan.'],
  ['Ctrl+Enter', 'Workbench: assemble and run'],
  ['F9  Shift+F9', 'Workbench: run or pause; run back to a breakpoint'],
  ['F8  Shift+F8', 'Workbench: step into, or back'],
  ['F10  Shift+F10', 'Workbench: step over, or out'],
  ['Ctrl+B', 'Workbench: set or clear a breakpoint on this line'],
];

export function HelpDialog({ onClose }: Closable): JSX.Element {
  return (
    <Dialog title="Keyboard shortcuts" onClose={onClose}>
      <dl class="shortcuts">
        {SHORTCUTS.map(([keys, meaning]) => (
          <div key={keys}>
            <dt>
              {keys.split('  ').map((key) => (
                <kbd key={key}>{key}</kbd>
              ))}
            </dt>
            <dd>{meaning}</dd>
          </div>
        ))}
      </dl>
      <div class="buttons">
        <button type="submit" class="primary">
          Close
        </button>
      </div>
    </Dialog>
  );
}
