/** The routines as an application calls them. Each is answered by `returned`, `interrupted` or `failed`. */
import { SPEAKER } from '../../../devices/speaker.ts';
import type { Outbox } from '../../../src/components/chart/act.ts';
import { suggest } from '../../../src/text/suggest.ts';
import type { EditField } from '../field-editor/field-editor.ts';
import { blockOf, FLAG, type FieldParameters, hasFlag } from '../field-editor/parameters.ts';
import { BAD_KEY, DIRECTOR, KERNEL, routineOf } from '../protocol.ts';
import { quoted } from '../text/notation.ts';
import type { WaiterCall, WaiterParameters } from '../waiter/block.ts';
import { type Displays, pack } from './displays.ts';

export interface PlacedField extends FieldParameters {
  /** Where its window is. Default: the top left corner. */
  readonly left?: number;
  readonly top?: number;
}

export interface OpdRoutines {
  /** Waiter's main routine. `display` names one of the application's `displays`. */
  waiter(parameters: WaiterParameters & { readonly display?: string }): void;
  /** WPUTSTR. It is also the answer to a `displayLine`. */
  putString(screenText: string): void;
  /** WKOPEN. Field Editor needs the keyboard open, and a suspension closes it. */
  openKeyboard(): void;
  fieldEditor(parameters: PlacedField): void;
  /** A `timeout` event will follow, unless the timer is stopped. Nothing answers these three. */
  startTimer(delayMs: number): void;
  stopTimer(): void;
  beep(): void;
  /** Screen text that shows plain text, whatever is in it. */
  quote(text: string): string;
}

/** What only the built-in menus and the review screen do. */
export interface OwnRoutines extends OpdRoutines {
  choose(program: string): void;
  askForReview(application: string): void;
}

/** What lets Waiter be re-entered after a suspension. */
export interface WaiterMemory {
  /** The parameters of the last main call, as JSON. */
  lastCall: string | null;
  /** The application took the foreground allocated event itself, and Waiter does not know yet. */
  isResuming: boolean;
}

type Send = Outbox['send'];

export function editField(send: Send, activity: string, { left = 0, top = 0, ...given }: PlacedField): void {
  const block = blockOf(given);
  const [{ width, height }, wide] = [block, hasFlag(block, FLAG.doubleWidth) || undefined];
  send(KERNEL, { type: 'openWindow', column: left, row: top, width, height, wide });
  send<EditField>(routineOf(activity, 'fieldEditor'), { type: 'editField', ...given });
}

function rangeOf(displays: Displays, name: string): WaiterParameters {
  const range = pack(displays).ranges.get(name);
  if (range === undefined)
    throw new Error(`there is no display "${name}". ${suggest(name, Object.keys(displays))}`);
  return range;
}

export function routinesFor(
  name: string,
  displays: Displays,
  send: Send,
  memory: () => WaiterMemory,
): OwnRoutines {
  const callWaiter = (call: WaiterCall): void => send<WaiterCall>(routineOf(name, 'waiter'), call);
  return {
    waiter({ display, ...given }) {
      const parameters = { ...(display !== undefined && rangeOf(displays, display)), ...given };
      const [{ lastCall, isResuming }, thisCall] = [memory(), JSON.stringify(parameters)];
      Object.assign(memory(), { lastCall: thisCall, isResuming: false });
      if (!isResuming) callWaiter({ type: 'WMN0', ...parameters });
      else if (thisCall === lastCall) callWaiter({ type: 'WMN1', events: ['foreground'] });
      else callWaiter({ type: 'WMN0', ...parameters, events: ['foreground'] });
    },
    putString: (text) => callWaiter({ type: 'WPUTSTR', text }),
    openKeyboard: () => callWaiter({ type: 'WKOPEN' }),
    fieldEditor: (parameters) => editField(send, name, parameters),
    startTimer: (delayMs) => send(KERNEL, { type: 'startTimer', delayUs: Math.round(delayMs * 1000) }),
    stopTimer: () => send(KERNEL, { type: 'stopTimer' }),
    beep: () => send(SPEAKER, BAD_KEY),
    quote: quoted,
    choose: (program) => send(DIRECTOR, { type: 'choose', program }),
    askForReview: (application) => send(application, { type: 'describe' }),
  };
}
