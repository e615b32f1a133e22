import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { glyphOf } from '../../../../../devices/cpu/ports.ts';
import { MEMORY_SIZE } from '../../../../../machines/cesar/assembler/isa.ts';
import { hexDigits } from '../../../../text/hex.ts';
import { addressOf } from '../pages.ts';
import { classNames, Tabs } from '../../../views/controls.tsx';
import { useSize } from '../../../views/hooks.ts';
import type { CpuProps } from './processor.tsx';

const ROW_BYTES = 8;
const ROW_PX = 22;
const ROWS = MEMORY_SIZE / ROW_BYTES;

export function MemoryPane({ studio, cpu: { memory }, before }: CpuProps): JSX.Element {
  const [unit, setUnit] = useState<'bytes' | 'words'>('bytes');
  const [top, setTop] = useState(0);
  // Words may lie at any address, so rows start where the user asked.
  const [skew, setSkew] = useState(0);
  const list = useRef<HTMLDivElement>(null);
  const rows = Math.min(Math.ceil(useSize(list).height / ROW_PX), ROWS - top);
  const size = unit === 'bytes' ? 1 : 2;
  const { map, watchpoints } = studio.debugger;

  const goTo = (event: SubmitEvent): void => {
    event.preventDefault();
    const written = new FormData(event.currentTarget as HTMLFormElement).get('address') as string;
    studio.act(() => {
      const address = addressOf(written, map);
      setSkew(address % ROW_BYTES);
      list.current?.scrollTo(0, Math.floor(address / ROW_BYTES) * ROW_PX);
    });
  };
  const cell = (address: number): JSX.Element => {
    const [value, was] = [memory, before.memory].map((one) =>
      size === 1 ? one.byte(address) : one.word(address),
    ) as [number, number];
    const watched = watchpoints.some(
      ({ address: first, length = 1 }) => address + size > first && address < first + length,
    );
    return (
      <span
        class={classNames({ cell: true, changed: value !== was, watched, quiet: value === 0 })}
        title={`${map.labelAt(address) ?? ''} ${hexDigits(address, 4)}: ${value}. Click to watch for writes.`.trim()}
        onClick={() =>
          studio.act(() => studio.debugger.toggleWatchpoint({ address, length: size, on: 'write' }))
        }
      >
        {hexDigits(value, 2 * size)}
      </span>
    );
  };
  return (
    <section class="pane memory" aria-label="Memory">
      <header>
        <h3>Memory</h3>
        <form onSubmit={goTo}>
          <input
            name="address"
            aria-label="Go to an address or a label"
            placeholder="Go to…"
            autocomplete="off"
          />
        </form>
        <Tabs
          label="Unit"
          class="segmented"
          tabs={[
            ['bytes', 'Bytes'],
            ['words', 'Words'],
          ]}
          selected={unit}
          onSelect={setUnit}
        />
      </header>
      <div
        ref={list}
        class="dump"
        tabIndex={0}
        role="group"
        aria-label="Contents of memory"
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
