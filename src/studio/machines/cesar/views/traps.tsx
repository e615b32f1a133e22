import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { BYTE_AREA } from '../../../../../devices/cpu/ports.ts';
import { hexDigits } from '../../../../text/hex.ts';
import { visible } from '../../../../text/visible.ts';
import { t } from '../../../language.ts';
import { IconButton } from '../../../views/controls.tsx';
import { requireValue, variablesOf } from '../symbols.ts';
import { say } from './panes.phrases.ts';
import type { BenchProps } from './props.ts';
import { Reading } from './value-fields.tsx';

const KINDS = ['break', 'write', 'read', 'access'] as const;

function TrapForm({ bench }: BenchProps): JSX.Element {
  const {
    studio,
    sources,
    debugger: { points },
  } = bench;
  const [on, setKind] = useState<(typeof KINDS)[number]>('break');
  const [written, write] = useState('');
  const add = (): void => {
    const address = requireValue(written, sources.map.sources);
    if (on === 'break') {
      if (!points.addresses.includes(address)) points.toggleAddress(address);
    } else if (!points.watchpoints.some((one) => one.address === address && one.on === on)) {
      const variable = sources.map.sources
        .flatMap(variablesOf)
        .find((one) => address >= one.address && address < one.address + one.unit * one.count);
      // An address in the middle of a word means that one byte.
      const isByte =
        address >= BYTE_AREA ||
        (variable !== undefined && (variable.unit === 1 || (address - variable.address) % 2 === 1));
      points.toggleWatchpoint({ address, length: isByte ? 1 : 2, on, written: written.trim() });
    }
    write('');
  };
  return (
    <form onSubmit={(event) => (event.preventDefault(), studio.act(add))}>
      <select
        aria-label={t(say.whenToStop())}
        value={on}
        onChange={({ currentTarget }) => setKind(currentTarget.value as typeof on)}
      >
        {KINDS.map((kind) => (
          <option key={kind} value={kind}>
            {t(say[kind]())}
          </option>
        ))}
      </select>
      <span class="value-input">
        <input
          aria-label={t(say.whereToStop())}
          placeholder={t(say.addressHint())}
          autocomplete="off"
          spellcheck={false}
          required
          value={written}
          onInput={({ currentTarget }) => write(currentTarget.value)}
        />
        <Reading bench={bench} written={written} />
      </span>
      <button type="submit">{t(say.add())}</button>
    </form>
  );
}

export function Traps({ bench }: BenchProps): JSX.Element {
  const {
    studio,
    sources,
    debugger: { points },
  } = bench;
  const rows = [
    ...points.breakpoints.map((one) => ({
      parts: [
        t(say.break()),
        one.place ? `${one.place.page}:${one.place.line}` : hexDigits(one.address ?? 0, 4),
        one.address === undefined ? t(say.notLoaded()) : sources.nameOf(one.address),
      ],
      remove: () => points.remove(one),
    })),
    ...points.watchpoints.map((one) => ({
      parts: [t(say[one.on]()), hexDigits(one.address, 4), sources.nameOf(one.address) ?? one.written],
      remove: () => points.toggleWatchpoint(one),
    })),
  ].map(({ parts, remove }) => ({ what: visible(parts.join(' ').trim()), remove }));
  return (
    <section class="pane traps" aria-label={t(say.traps())}>
      <header>
        <h3>{t(say.traps())}</h3>
      </header>
      <TrapForm bench={bench} />
      <ul>
        {rows.map(({ what, remove }, index) => (
          <li key={index}>
            <span>{what}</span>
            <IconButton icon="close" label={t(say.removeTrap({ what }))} onClick={() => studio.act(remove)} />
          </li>
        ))}
        {rows.length === 0 && <li class="quiet">{t(say.trapsHint())}</li>}
      </ul>
    </section>
  );
}
