import type { JSX } from 'preact';
import { visible } from '../../../../text/visible.ts';
import { t } from '../../../language.ts';
import { roleOf } from '../arrangement.ts';
import { say } from './phrases.ts';
import type { BenchProps } from './props.ts';

/** Names what the machine runs, and offers the spares, such as the other applications of a folder. */
export function ProgramChoice({ bench }: BenchProps): JSX.Element {
  const {
    studio,
    workspace: { files, spares },
  } = bench;
  const { origin } = studio.session;
  const current = visible(origin.isOpened ? origin.name : files.map(({ name }) => name).join(' + '));
  if (spares.length === 0) return <span class="loaded">{current}</span>;
  const choose = ({ currentTarget }: { currentTarget: HTMLSelectElement }): void => {
    const spare = spares.find(({ name }) => name === currentTarget.value);
    currentTarget.value = '';
    if (spare !== undefined) studio.act(() => bench.choose(spare));
  };
  return (
    <select aria-label={t(say.programs())} value="" onChange={choose}>
      <option value="">{current}</option>
      {[...new Set(spares.map(roleOf))].map((role) => (
        <optgroup key={role} label={t(say[role]())}>
          {spares
            .filter((file) => roleOf(file) === role)
            .map(({ name }) => (
              <option key={name} value={name}>
                {visible(name)}
              </option>
            ))}
        </optgroup>
      ))}
    </select>
  );
}
