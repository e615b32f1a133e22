import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { BYTE_AREA, glyphOf } from '../../../../../devices/cpu/ports.ts';
import { MEMORY_SIZE } from '../../../../../machines/cesar/assembler/isa.ts';
import { hexDigits } from '../../../../text/hex.ts';
import { visible } from '../../../../text/visible.ts';
import { t } from '../../../language.ts';
import { classNames, Tabs } from '../../../views/controls.tsx';
import { useSize } from '../../../views/hooks.ts';
import { valueAt } from '../debugger.ts';
import { requireValue } from '../symbols.ts';
import { say } from './panes.phrases.ts';
import type { CpuProps } from './props.ts';
import { MemoryValue, ValueInput, WatchButton } from './value-fields.tsx';

const ROW_BYTES = 8;
const ROW_PX = 22;
const ROWS = MEMORY_SIZE / ROW_BYTES;

export function MemoryPane({ bench, cpu, before }: CpuProps): JSX.Element {
  const { memory } = cpu;
  const [unit, setUnit] = useState<'bytes' | 'words'>('bytes');
  const [top, setTop] = useState(0);
  // Words may lie at any address, so rows start where the user asked.
  const [skew, setSkew] = useState(0);
  const list = useRef<HTMLDivElement>(null);
  const rows = Math.min(Math.ceil(useSize(list).height / ROW_PX), ROWS - top);
  const size = unit === 'bytes' ? 1 : 2;
  const { sources, debugger: debug } = bench;
  const { watchpoints } = debug.points;
  const [selected, select] = useState(0);
  useLayoutEffect(() => {
    if (debug.focus === undefined) return;
    const { address } = debug.focus;
    select(address);
    setSkew(address % ROW_BYTES);
    list.current?.scrollTo(0, Math.floor(address / ROW_BYTES) * ROW_PX);
  }, [debug.focus]);

  const goTo = (written: string): void => {
    debug.focus = { address: requireValue(written, sources.map.sources) };
  };
  const chosen = {
    bench,
    address: selected,
    size: selected >= BYTE_AREA ? 1 : size,
    name: sources.nameOrAddress(selected),
  } as const;
  const cell = (address: number): JSX.Element => {
    const [value, was] = [valueAt(cpu, address, size), valueAt(before, address, size)];
    const watched = watchpoints.some(
      ({ address: first, length }) => address + size > first && address < first + length,
    );
    return (
      <span
        class={classNames({
          cell: true,
          changed: value !== was,
          watched,
          quiet: value === 0,
          selected: address === selected,
        })}
        title={`${sources.nameOf(address) ?? ''} ${hexDigits(address, 4)}: ${value}`.trim()}
        onClick={() => select(address)}
      >
        {hexDigits(value, 2 * size)}
      </span>
    );
  };
  return (
    <section class="pane memory" aria-label={t(say.memory())}>
      <header>
        <h3>{t(say.memory())}</h3>
        <ValueInput bench={bench} label={say.goTo()} hint={say.goToHint()} onEnter={goTo} />
        <Tabs
          label={t(say.unit())}
          class="segmented"
          tabs={[
            ['bytes', t(say.bytes())],
            ['words', t(say.words())],
          ]}
          selected={unit}
          onSelect={setUnit}
        />
      </header>
      <p class="spread selection">
        <code>
          {hexDigits(selected, 4)} {visible(sources.nameOf(selected) ?? '')}
        </code>
        <MemoryValue {...chosen} cpu={cpu} before={before} />
        <WatchButton {...chosen} />
      </p>
      <div
        ref={list}
        class="dump"
        tabIndex={0}
        role="group"
        aria-label={t(say.contents())}
        onScroll={({ currentTarget }) => setTop(Math.round(currentTarget.scrollTop / ROW_PX))}
      >
        <div class="window">
          {Array.from({ length: rows }, (_, row) => {
            const start = (top + row) * ROW_BYTES + skew;
            return (
              <div key={row}>
                <b>{hexDigits(start, 4)}</b>
                {Array.from({ length: ROW_BYTES / size }, (_, column) =>
                  cell((start + column * size) % MEMORY_SIZE),
                )}
                <span class="glyphs">
                  {memory
                    .bytes(start, ROW_BYTES)
                    .map((byte) => (byte === 0x20 ? ' ' : glyphOf(byte).trim() || '·'))
                    .join('')}
                </span>
              </div>
            );
          })}
        </div>
        <div style={{ height: `${(ROWS - 1) * ROW_PX}px` }} />
      </div>
    </section>
  );
}
