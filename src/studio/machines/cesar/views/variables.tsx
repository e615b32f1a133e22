import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { visible } from '../../../../text/visible.ts';
import { t } from '../../../language.ts';
import { isInternal } from '../program-files.ts';
import { type Variable, variablesOf } from '../symbols.ts';
import { say } from './panes.phrases.ts';
import type { CpuProps } from './props.ts';
import { MemoryValue, WatchButton } from './value-fields.tsx';

const MAX_VARIABLES = 300;
/** Of an array, this many bytes are shown. Its name leads to the rest, in the memory pane. */
const SHOWN_BYTES = 4;

function Row({
  variable: { name, address, unit, count },
  ...panes
}: CpuProps & { variable: Variable }): JSX.Element {
  const { bench } = panes;
  const shown = Math.min(count, SHOWN_BYTES / unit);
  return (
    <li>
      <button
        type="button"
        class="link"
        title={visible(t(say.showInMemory({ name })))}
        onClick={() => bench.studio.act(() => (bench.debugger.focus = { address }))}
      >
        {visible(name)}
        {count > 1 && `[${count}]`}
      </button>
      {Array.from({ length: shown }, (_, index) => (
        <MemoryValue
          key={index}
          {...panes}
          name={index === 0 ? name : `${name}+${index * unit}`}
          address={(address + index * unit) & 0xffff}
          size={unit}
        />
      ))}
      {shown < count && '…'}
      <WatchButton bench={bench} name={name} address={address} size={unit} />
    </li>
  );
}

const ROW_MOVES: Readonly<Record<string, number>> = { ArrowUp: -1, ArrowDown: 1 };

/** Tab stops at one row only, or a kernel's variables would be a hundred stops. The arrows go to the others. */
function Rows({ children }: { children: readonly JSX.Element[] }): JSX.Element {
  const list = useRef<HTMLUListElement>(null);
  const rows = (): Element[] => [...(list.current?.children ?? [])];
  const indexOf = ({ target }: Event): number => rows().findIndex((row) => row.contains(target as Node));
  const stopAt = (wanted: number): void =>
    rows().forEach((row, index) =>
      row.querySelectorAll('button').forEach((button) => (button.tabIndex = index === wanted ? 0 : -1)),
    );
  useLayoutEffect(() => stopAt(0), []);
  const move = (event: KeyboardEvent): void => {
    const step = ROW_MOVES[event.key];
    if (step === undefined) return;
    event.preventDefault();
    rows()[indexOf(event) + step]?.querySelector('button')?.focus();
  };
  return (
    <ul ref={list} onFocusIn={(event) => stopAt(indexOf(event))} onKeyDown={move}>
      {children}
    </ul>
  );
}

export function Variables(panes: CpuProps): JSX.Element {
  const { map } = panes.bench.sources;
  const variables = useMemo(() => {
    const all = map.sources.filter((source) => !isInternal(source)).flatMap(variablesOf);
    // A kernel and its application often name the same device registers.
    return [...new Map(all.map((one) => [`${one.name} ${one.address}`, one])).values()].toSorted(
      (one, other) => one.address - other.address,
    );
  }, [map]);
  return (
    <section class="pane variables" aria-label={t(say.variables())}>
      <header>
        <h3>{t(say.variables())}</h3>
      </header>
      {variables.length === 0 && <p class="quiet">{t(say.noVariables())}</p>}
      <Rows key={variables}>
        {variables.slice(0, MAX_VARIABLES).map((variable, index) => (
          <Row key={index} {...panes} variable={variable} />
        ))}
      </Rows>
    </section>
  );
}
