import type { JSX } from 'preact';
import type { Watchpoint } from '../../../../../machines/cesar/debugger.ts';
import { BYTE_AREA } from '../../../../../devices/cpu/ports.ts';
import { hexDigits } from '../../../../text/hex.ts';
import { visible } from '../../../../text/visible.ts';
import { addressOf } from '../pages.ts';
import { IconButton, type StudioProps } from '../../../views/controls.tsx';

const KINDS = { break: 'Break at', write: 'On write', read: 'On read', access: 'On access' } as const;

export function Traps({ studio }: StudioProps): JSX.Element {
  const debug = studio.debugger;
  const nameOf = (address: number): string => debug.nameOf(address) ?? '';
  const add = (event: SubmitEvent): void => {
    event.preventDefault();
    const { kind, address: field } = (event.currentTarget as HTMLFormElement).elements as unknown as Record<
      'kind' | 'address',
      HTMLInputElement
    >;
    studio.act(() => {
      const address = addressOf(field.value, debug.map);
      const on = kind.value as Watchpoint['on'] | 'break';
      if (on === 'break') {
        if (!debug.breakpoints.some((one) => one.address === address)) debug.toggleAddress(address);
      } else if (!debug.watchpoints.some((one) => one.address === address && one.on === on)) {
        debug.toggleWatchpoint({ address, length: address < BYTE_AREA ? 2 : 1, on });
      }
      field.value = '';
    });
  };
  const rows = [
    ...debug.breakpoints.map((one) => ({
      text: [
        KINDS.break,
        one.place ? `${one.place.page}:${one.place.line}` : hexDigits(one.address ?? 0, 4),
        one.address === undefined ? '(not loaded)' : nameOf(one.address),
      ],
      remove: () => (debug.breakpoints = debug.breakpoints.filter((other) => other !== one)),
    })),
    ...debug.watchpoints.map((one) => ({
      text: [KINDS[one.on], hexDigits(one.address, 4), nameOf(one.address)],
      remove: () => debug.toggleWatchpoint(one),
    })),
  ];
  return (
    <section class="pane traps" aria-label="Breakpoints and watchpoints">
      <header>
        <h3>Breakpoints and watchpoints</h3>
      </header>
      <form onSubmit={add}>
        <select name="kind" aria-label="When to stop">
          {Object.entries(KINDS).map(([kind, label]) => (
            <option key={kind} value={kind}>
              {label}
            </option>
          ))}
        </select>
        <input
          name="address"
          aria-label="Address or label to stop at"
          placeholder="Label or address"
          autocomplete="off"
          required
        />
        <button type="submit">Add</button>
      </form>
      <ul>
        {rows.map(({ text, remove }, index) => (
          <li key={index}>
            <span>{visible(text.join(' '))}</span>
            <IconButton
              icon="close"
              label={`Remove: ${visible(text.join(' ').trim())}`}
              onClick={() => studio.act(remove)}
            />
          </li>
        ))}
        {rows.length === 0 && <li class="quiet">Or click a line’s margin, or a cell of memory.</li>}
      </ul>
    </section>
  );
}
