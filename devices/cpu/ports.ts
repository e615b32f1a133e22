/** The CESAR16i's device registers, by the names that the course gives them. All are plain memory. */

/** The address of the interrupt handler: a word. */
export const IVET = 0xffbe;
/** The timer's period in milliseconds. */
export const TIMDT = 0xffd7;
/** Interrupt requests, and whether one is in service. */
export const INTS = 0xffd8;
/** Interrupt enables. */
export const INTE = 0xffd9;
/** Whether a key is waiting. */
export const TECST = 0xffda;
/** The code of that key. */
export const TECDT = 0xffdb;
/** The first cell of the display. */
export const VISOR = 0xffdc;
export const DISPLAY_CELLS = 36;

export const PORT_NAMES: ReadonlyMap<number, string> = new Map(
  Object.entries({ IVET, TIMDT, INTS, INTE, TECST, TECDT, VISOR }).map(([name, address]) => [address, name]),
);

/** From here up an operand is one byte. In compatibility mode that starts at `TECST`. */
export const BYTE_AREA = 0xffc0;

/** Bits of `INTS` and `INTE`. */
export const TIMER_BIT = 0x01;
export const KEYBOARD_BIT = 0x02;
export const REQUEST_BITS = 0x03;
/** In service in `INTS`, the global enable in `INTE`, and a waiting key in `TECST`. */
export const TOP_BIT = 0x80;

const PERIOD_OF_ZERO_MS = 100;

export function periodMsOf(timdt: number): number {
  return timdt === 0 ? PERIOD_OF_ZERO_MS : timdt;
}

/** The requests for which the handler would be entered now. */
export function acceptedRequests(ints: number, inte: number): number {
  return (inte & TOP_BIT) === 0 ? 0 : inte & ints & REQUEST_BITS;
}

export type Source = 'timer' | 'keyboard';

export function requestersOf(requests: number): Source[] {
  const sources: Source[] = [];
  if (requests & TIMER_BIT) sources.push('timer');
  if (requests & KEYBOARD_BIT) sources.push('keyboard');
  return sources;
}

/** The display has shapes for 21-7E only. */
export function glyphOf(code: number): string {
  return code > 0x20 && code < 0x7f ? String.fromCharCode(code) : ' ';
}
