import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { CpuView } from '../../../../../machines/cesar/debugger.ts';
import { disassembleInstruction } from '../../../../../machines/cesar/assembler/disassemble.ts';
import { hexDigits, hexDump } from '../../../../text/hex.ts';
import { visible } from '../../../../text/visible.ts';
import { classNames } from '../../../views/controls.tsx';
import { t } from '../../../language.ts';
import { say } from './phrases.ts';
import type { BenchProps } from './props.ts';

const LINES = 60;

/** Memory as instructions, for a program that came without a source. It stays put while it holds the next one. */
export function Disassembly({ bench, cpu: { memory, next } }: BenchProps & { cpu: CpuView }): JSX.Element {
  const {
    studio,
    sources: { map },
    debugger: { points },
  } = bench;
  const isRunning = studio.session.mode === 'running';
  const start = useRef(next);
  const list = useRef<HTMLDivElement>(null);
  const linesFrom = (first: number): { address: number; text: string; length: number }[] => {
    let address = first;
    return Array.from({ length: LINES }, () => {
      const line = {
        address,
        ...disassembleInstruction(
          (at) => memory.byte(at & 0xffff),
          address,
          (at) => map.labelAt(at),
        ),
      };
      address = (address + line.length) & 0xffff;
      return line;
    });
  };
  if (
    !isRunning &&
    !linesFrom(start.current)
      .slice(0, -5)
      .some(({ address }) => address === next)
  )
    start.current = next;
  useLayoutEffect(
    () => list.current?.querySelector('.next')?.scrollIntoView({ block: 'nearest' }),
    [next, isRunning],
  );
  return (
    <div ref={list} class="disassembly" role="group" aria-label={t(say.disassemblyHint())}>
      {linesFrom(start.current).map(({ address, text, length }, index) => (
        <button
          key={index}
          type="button"
          class={classNames({ next: !isRunning && address === next })}
          aria-pressed={points.addresses.includes(address)}
          onClick={() => studio.act(() => points.toggleAddress(address))}
        >
          <span class="quiet">{hexDigits(address, 4)}</span>
          <span class="quiet">{hexDump(memory.bytes(address, length))}</span>
          <span class="label">{visible(map.labelAt(address) ?? '')}</span>
          <span>{visible(text)}</span>
        </button>
      ))}
    </div>
  );
}
