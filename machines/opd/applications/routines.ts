/** The routines as an application calls them. Each is answered by `returned`, `interrupted` or `failed`. */
import { SPEAKER } from '../../../devices/speaker.ts';
import type { Outbox } from '../../../src/components/chart/act.ts';
import { suggest } from '../../../src/text/suggest.ts';
import { LOCAL_EVENTS, localEventOf, type UserEventName, userEventOf } from '../events.ts';
import type { EditField } from '../field-editor/field-editor.ts';
import { blockOf, FLAG, type FieldParameters, hasFlag } from '../field-editor/parameters.ts';
import { type Answer, BAD_KEY, DIRECTOR, KERNEL, routineOf, screenChannelOf } from '../protocol.ts';
import { quoted } from '../text/notation.ts';
import type { BlockChanges, WaiterCall, WaiterParameters } from '../waiter/block.ts';
import { type Displays, pack } from './displays.ts';

export interface PlacedField extends FieldParameters {
  /** Where its window is. Default: the top left corner. With `ownWindow` they are not used. */
  readonly left?: number;
  readonly top?: number;
}

export interface OpdRoutines {
  /** Waiter's main routine. `display` names one of the application's `displays`. */
  waiter(parameters: WaiterParameters & { readonly display?: string }): void;
  /** WPUTSTR. On a `displayLine` it adds to that line, as often as need be, and nothing answers it. */
  putString(screenText: string): void;
  /** On a `displayLine`: what the display routine returns. 1 has the line asked for again. Default 0. */
  setLineCode(code: Answer['code']): void;
  /** Changes Waiter's block. The answer has its `savedEvents`, `keyboardChannel` and `screenChannel`. */
  waiterBlock(changes?: BlockChanges): void;
  /** WKOPEN. Field Editor needs the keyboard open, and a suspension closes it. */
  openKeyboard(): void;
  fieldEditor(parameters: PlacedField): void;
  /** `timeout` will follow, or `event.9` for event 9, unless the timer is stopped. Nothing answers these three. */
  startTimer(delayMs: number, event?: number): void;
  stopTimer(event?: number): void;
  beep(): void;
  /** Screen text that shows plain text, whatever is in it. */
  quote(text: string): string;
}

/** What only the built-in menus and the review screen do. */
export interface OwnRoutines extends OpdRoutines {
  choose(program: string): void;
  askForReview(application: string): void;
}

/** What is kept for an application from one call to the next. */
export interface RoutineMemory {
  /** The parameters of the last main call, as JSON. */
  lastCall: string | null;
  /** The application took the foreground allocated event itself, and Waiter does not know yet. */
  isResuming: boolean;
  /** What its display routine is to return for the present line. */
  lineCode: Answer['code'];
  /** The user events that came while it could not act on them. */
  held: readonly UserEventName[];
  /** The user events that its screen takes in states that it has yet to reach. */
  awaitedAhead: readonly string[];
}

export const FRESH_MEMORY: Readonly<RoutineMemory> = {
  lastCall: null,
  isResuming: false,
  lineCode: 0,
  held: [],
  awaitedAhead: [],
};

type Send = Outbox['send'];

/** Does what the specification leaves to Field Editor's caller, and then calls it. */
export function editField(send: Send, activity: string, { left = 0, top = 0, ...given }: PlacedField): void {
  const block = blockOf(given);
  const [{ width, height }, wide] = [block, hasFlag(block, FLAG.doubleWidth) || undefined];
  const localEvent = block.localEvent === undefined ? undefined : localEventOf(block.localEvent);
  if (localEvent !== undefined) send(KERNEL, { type: 'requestEvents', events: [localEvent] });
  if (!block.ownWindow)
    send(screenChannelOf(activity), { type: 'openWindow', column: left, row: top, width, height, wide });
  send<EditField>(routineOf(activity, 'fieldEditor'), { type: 'editField', ...given });
}

export function startTimer(send: Send, delayUs: number, event: UserEventName): void {
  if (event !== 'timeout') send(KERNEL, { type: 'requestEvents', events: [event] });
  send(KERNEL, { type: 'startTimer', delayUs, event });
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
  { send, withdraw }: Pick<Outbox, 'send' | 'withdraw'>,
  memory: () => RoutineMemory,
): OwnRoutines {
  const callWaiter = (call: WaiterCall): void => send<WaiterCall>(routineOf(name, 'waiter'), call);
  /** A timer that is started or stopped forgets that it fell due before. */
  const resetTimer = (number: number | undefined): UserEventName => {
    const event = userEventOf(number);
    if (event === undefined) {
      const { first, last } = LOCAL_EVENTS;
      throw new Error(`there is no user event ${number}: use ${first} to ${last}, except Waiter's 14 and 15`);
    }
    memory().held = memory().held.filter((other) => other !== event);
    // The state that is being entered may have just released it.
    withdraw(event);
    return event;
  };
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
    setLineCode(code) {
      memory().lineCode = code;
    },
    waiterBlock: (changes) => callWaiter({ type: 'accessBlock', ...changes }),
    openKeyboard: () => callWaiter({ type: 'WKOPEN' }),
    fieldEditor: (parameters) => editField(send, name, parameters),
    startTimer: (delayMs, event) => startTimer(send, Math.round(delayMs * 1000), resetTimer(event)),
    stopTimer: (event) => send(KERNEL, { type: 'stopTimer', event: resetTimer(event) }),
    beep: () => send(SPEAKER, BAD_KEY),
    quote: quoted,
    choose: (program) => send(DIRECTOR, { type: 'choose', program }),
    askForReview: (application) => send(application, { type: 'describe' }),
  };
}
