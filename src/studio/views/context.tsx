import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { language, t } from '../language.ts';
import { contextRows } from '../session/context-rows.ts';
import { say } from './drawings.phrases.ts';

/** In a longer context, what has changed goes first while the run is stopped. */
const ROWS_IN_SIGHT = 8;

interface ContextProps {
  readonly now: unknown;
  readonly before: unknown;
  /** It changes with each event, as data that is changed in place does not. */
  readonly moment: number;
  readonly isRunning: boolean;
}

/** An actor's data, with what its last event changed. */
export function Context({ now, before, moment, isRunning }: ContextProps): JSX.Element {
  const rows = useMemo(() => contextRows(now, before), [now, before, moment, language()]);
  const listed =
    rows.length > ROWS_IN_SIGHT && !isRunning
      ? rows.toSorted((one, other) => Number(one.was === undefined) - Number(other.was === undefined))
      : rows;
  return (
    <>
      <h2>{t(say.context())}</h2>
      {rows.length === 0 && <p class="quiet">{t(say.empty())}</p>}
      <dl>
        {listed.map(({ path, value, was }) => (
          <div key={path} class={was === undefined ? undefined : 'changed'}>
            <dt>{path.split(/(?<=\.)/).flatMap((part, index) => [part, <wbr key={index} />])}</dt>
            <dd title={value}>
              {was !== undefined && was !== value && !isRunning && <del>{was}</del>} {value}
            </dd>
          </div>
        ))}
      </dl>
    </>
  );
}
