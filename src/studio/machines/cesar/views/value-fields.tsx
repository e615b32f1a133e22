/** Fields for addresses and values. They are written as in a source, and each shows how it is being read. */
import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Text } from '../../../../messages/phrase.ts';
import { hexDigits, hexWord } from '../../../../text/hex.ts';
import { visible } from '../../../../text/visible.ts';
import { t } from '../../../language.ts';
import { classNames } from '../../../views/controls.tsx';
import { valueAt } from '../debugger.ts';
import { requireValue, valueOf } from '../symbols.ts';
import { say } from './panes.phrases.ts';
import type { BenchProps, CpuProps } from './props.ts';

export function Reading({
  bench: { sources },
  written,
}: BenchProps & { written: string }): JSX.Element | null {
  const value = useMemo(() => valueOf(written, sources.map.sources), [written, sources.map]);
  if (written.trim() === '') return null;
  return (
    <output class="reading">
      {value === undefined ? t(say.notReadYet()) : `= ${hexWord(value)} = ${value}`}
    </output>
  );
}

interface ValueInputProps extends BenchProps {
  readonly label: Text;
  readonly hint?: Text;
  /** With this, it takes the focus at once, and `onLeave` is called when the user is done with it. */
  readonly initial?: string;
  readonly onEnter: (written: string) => void;
  readonly onLeave?: () => void;
}

export function ValueInput({
  bench,
  label,
  hint = '',
  initial,
  onEnter,
  onLeave,
}: ValueInputProps): JSX.Element {
  const [written, write] = useState(initial ?? '');
  const field = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (initial === undefined) return;
    field.current?.focus();
    field.current?.select();
  }, []);
  const press = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' && event.key !== 'Escape') return;
    event.preventDefault();
    bench.studio.act(() => {
      if (event.key === 'Enter') onEnter(written);
      write('');
      onLeave?.();
    });
  };
  return (
    <span class="value-input">
      <input
        ref={field}
        aria-label={t(label)}
        placeholder={t(hint)}
        autocomplete="off"
        spellcheck={false}
        value={written}
        onInput={({ currentTarget }) => write(currentTarget.value)}
        onKeyDown={press}
        onBlur={onLeave}
      />
      <Reading bench={bench} written={written} />
    </span>
  );
}

interface EditableProps extends BenchProps {
  readonly name: Text;
  readonly value: number;
  /** In bytes. */
  readonly size: 1 | 2;
  readonly onChange: (value: number) => void;
}

/** A value in hexadecimal. A click pauses the machine and lets it be changed. */
export function Editable({ bench, name, value, size, onChange }: EditableProps): JSX.Element {
  const [isEditing, setEditing] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  const { studio } = bench;
  const hex = hexDigits(value, 2 * size);
  const unusedBits = 32 - 8 * size;
  const about = visible(t(say.value({ name, hex, value, signed: (value << unusedBits) >> unusedBits })));
  const edit = (): void => {
    if (studio.session.mode === 'running') studio.session.pause();
    setEditing(true);
  };
  const enter = (written: string): void => {
    onChange(requireValue(written, bench.sources.map.sources));
    button.current?.focus();
  };
  return (
    <span class="editable">
      <button ref={button} type="button" title={about} aria-label={about} onClick={() => studio.act(edit)}>
        {hex}
      </button>
      {isEditing && (
        <ValueInput
          bench={bench}
          label={say.newValue({ name })}
          initial={`H${hex}`}
          onEnter={enter}
          onLeave={() => setEditing(false)}
        />
      )}
    </span>
  );
}

interface CellProps extends BenchProps {
  readonly name: string;
  readonly address: number;
  readonly size: 1 | 2;
}

export function MemoryValue({ bench, cpu, before, name, address, size }: CellProps & CpuProps): JSX.Element {
  const [value, was] = [valueAt(cpu, address, size), valueAt(before, address, size)];
  return (
    <span class={classNames({ changed: value !== was })}>
      <Editable
        bench={bench}
        name={name}
        value={value}
        size={size}
        onChange={(next) => bench.debugger.write(address, size, next)}
      />
    </span>
  );
}

export function WatchButton({ bench, name, address, size }: CellProps): JSX.Element {
  const { points } = bench.debugger;
  const watchpoint = { address, length: size, on: 'write', written: bench.sources.nameOf(address) } as const;
  return (
    <button
      type="button"
      class="watch"
      title={visible(t(say.watchWrites({ name })))}
      aria-pressed={points.watchpoints.some((one) => one.address === address && one.on === 'write')}
      onClick={() => bench.studio.act(() => points.toggleWatchpoint(watchpoint))}
    >
      {t(say.watch())}
    </button>
  );
}
