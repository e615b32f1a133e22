/** The specification's guarantees, which the explorer holds every ordering of every scenario to. */
import type { LooseMessage } from '../../src/engine/envelope.ts';
import { always, type Property } from '../../src/check/property.ts';
import { hasTransfers } from '../../src/engine/scheduler.ts';
import type { Delivery } from '../../src/engine/world.ts';
import type { World } from '../../src/engine/world.ts';
import { applyKey } from './field-editor/editing.ts';
import { directorOf, fieldEditorOf, kernelOf, waiterOf } from './inspect.ts';
import type { Activity } from './kernel/activity.ts';
import { activityIn } from './kernel/state.ts';
import {
  activityOf,
  type Answer,
  DIRECTOR,
  HOST,
  KERNEL,
  type RoutineName,
  routineOf,
  UNEXPECTED,
} from './protocol.ts';
import { READ } from './waiter/block.ts';

const ANSWERS = ['returned', 'interrupted', 'failed'];
/** A call that was turned away did no I/O, and whatever is outstanding is another's. */
const REFUSALS: readonly unknown[] = ['ERR.BP', 'ERR.IU'];
const MUST_ANSWER: readonly unknown[] = [UNEXPECTED.suspend, UNEXPECTED.terminate, UNEXPECTED.abandon];

function isRoutine(component: string, routine: RoutineName): boolean {
  return component.endsWith(routine) && component === routineOf(activityOf(component), routine);
}

function eventOf({ envelope }: Delivery): LooseMessage {
  return envelope.event as LooseMessage;
}

/** A guarantee that each delivery keeps. `breach` says how one does not. */
function guarantee(name: string, breach: (delivery: Delivery) => string | undefined): Property {
  return always(name, {
    delivery: (delivery) => breach(delivery) === undefined,
    explain: (_world, _memory, delivery) => (delivery && breach(delivery)) ?? '',
  });
}

interface Return {
  readonly routine: string;
  readonly answer: Answer;
  readonly activity: Activity;
  readonly isWriting: boolean;
  readonly world: World;
}

/** Looks at each return from a routine, as Kernel stands when the caller gets it. */
function onReturn(kind: RoutineName, breach: (facts: Return) => string | false) {
  return ({ envelope: { from, to, event }, before: world }: Delivery): string | undefined => {
    if (!ANSWERS.includes(event.type) || !isRoutine(from, kind)) return undefined;
    const answer = event as Answer;
    if (REFUSALS.includes(answer.code)) return undefined;
    const kernel = kernelOf(world);
    const isWriting = kernel.transfer?.activity === to;
    const fault = breach({ routine: from, answer, activity: activityIn(kernel, to), isWriting, world });
    return fault === false ? undefined : `${from} returned ${answer.code} ${fault}`;
  };
}

const onlyOwnerDraws = guarantee('only-owner-draws', ({ envelope, before }) => {
  if (envelope.event.type !== 'transferComplete') return undefined;
  const [writer, { owner }] = [kernelOf(before).transfer?.activity, directorOf(before)];
  return writer === owner ? undefined : `${writer} drew while ${owner ?? 'nothing'} had the foreground`;
});

const waiterScreenEvent = guarantee(
  'waiter-screen-event',
  onReturn(
    'waiter',
    ({ activity, isWriting }) =>
      (isWriting || 'screen' in activity.notified) && 'with its screen event still to come',
  ),
);

const waiterKeyboardEvent = guarantee(
  'waiter-keyboard-event',
  onReturn('waiter', ({ routine, answer, activity, world }) => {
    if (!answer.routine.startsWith('WMN') || (activity.read === null && !('keyboard' in activity.notified)))
      return false;
    const { readFlag, exitFlag } = waiterOf(world, routine).context.settings;
    const isExcepted = readFlag === READ.reviewKeys || (exitFlag === 1 && answer.code === 0);
    return !isExcepted && 'with a read outstanding, so its keyboard event can still come';
  }),
);

const editorIo = guarantee(
  'editor-io-outstanding',
  onReturn('fieldEditor', ({ activity, isWriting }) =>
    isWriting ? 'with a write outstanding' : activity.read === 'awaitKey' && 'with a read outstanding',
  ),
);

const editorLocalEvent = guarantee('editor-local-event', ({ envelope, before, after }) => {
  if (envelope.to !== KERNEL) return undefined;
  const { owner, transfer } = kernelOf(before);
  if (owner === null) return undefined;
  const [was, is] = [activityIn(kernelOf(before), owner), activityIn(kernelOf(after), owner)];
  const isRaised = (event: 'keyboard' | 'screen'): boolean =>
    event in is.notified && !(event in was.notified);
  const isLocal =
    (isRaised('keyboard') && is.read === 'awaitKey') || (isRaised('screen') && transfer?.name === 'window');
  const editor = routineOf(owner, 'fieldEditor');
  return isLocal && is.routine !== editor
    ? `the local event of ${editor} occurred after it had returned`
    : undefined;
});

const editorLeavesEvent = guarantee(
  'editor-event-pending',
  onReturn('fieldEditor', ({ answer: { code, events = [] }, activity }) => {
    const isPending = events.length > 0 && events.every((event) => event in activity.notified);
    return code === 'ERR.UV' && !isPending && 'and the event is no longer pending';
  }),
);

/** Keys leave a channel one at a time for a reader, or all at once when its application says so. */
function keyDroppedByKernel({ envelope: { from, event }, before, after }: Delivery): string | undefined {
  const isDiscarding = ['flushKeyboard', 'closeKeyboard', 'endActivity'].includes(event.type);
  if (isDiscarding && !isRoutine(from, 'fieldEditor')) return undefined;
  const [was, is] = [kernelOf(before), kernelOf(after)];
  for (const name of was.options.activities) {
    const missing = (activityIn(was, name).keys?.length ?? 0) - (activityIn(is, name).keys?.length ?? 0);
    if (missing <= 0) continue;
    const given = after.pending.filter((one) => one.from === KERNEL && one.event.type === 'keyRead').length;
    if (missing > given)
      return `a key left the keyboard channel of ${name} on "${event.type}", and nothing read it`;
  }
  return undefined;
}

function keyDroppedByEditor({ envelope: { to }, before, after }: Delivery, code: number): string | undefined {
  const [was, is] = [fieldEditorOf(before, to), fieldEditorOf(after, to)];
  const answer = after.pending.find(({ from, event }) => from === to && ANSWERS.includes(event.type));
  const got = (answer?.event ?? { ...is.context.field, ...is.context.exit }) as Record<string, unknown>;
  const { field, exit } = applyKey(was.context.block, was.context.field, code);
  const isActioned =
    got.text === field.text && got.cursor === field.cursor && (exit === undefined || got.code === exit);
  return isActioned && !was.matches('idle') ? undefined : `${to} read key ${code} and did not act on it`;
}

const editorLosesNoKey = guarantee('editor-lost-key', (delivery) => {
  const { to } = delivery.envelope;
  const { type, code } = eventOf(delivery);
  if (to === KERNEL) return keyDroppedByKernel(delivery);
  return type === 'keyRead' && isRoutine(to, 'fieldEditor')
    ? keyDroppedByEditor(delivery, Number(code))
    : undefined;
});

/** Who has yet to answer which event. */
type Debts = Readonly<Record<string, string>>;

function without<Value>(
  table: Readonly<Record<string, Value>>,
  name: string,
): Readonly<Record<string, Value>> {
  const { [name]: dropped, ...others } = table;
  return dropped === undefined ? table : others;
}

/** An answer waits for transfers only: once they are over, no key or timer may be needed to bring it. */
function promptly(name: string, verb: string, next: (debts: Debts, delivery: Delivery) => Debts): Property {
  return always<Debts>(name, {
    monitor: { initial: {}, next },
    world: (world, debts) => Object.keys(debts).length === 0 || hasTransfers(world),
    explain: (_, debts) =>
      Object.entries(debts)
        .map(([debtor, event]) => `${debtor} does not ${verb} ${event}`)
        .join('; '),
  });
}

const routinesReturn = promptly('routine-returns', 'return on', (debts, delivery) => {
  const { from, to } = delivery.envelope;
  const { type, activity, event } = eventOf(delivery);
  if (ANSWERS.includes(type)) return without(debts, from);
  if (MUST_ANSWER.includes(type) && from === KERNEL && to !== activityOf(to)) return { [to]: type, ...debts };
  if (type !== 'notify' || event === 'timeout') return debts;
  const { routine } = activityIn(kernelOf(delivery.before), String(activity));
  return routine === null ? debts : { [routine]: String(event), ...debts };
});

const applicationsAnswer = promptly('application-answers', 'answer', (debts, delivery) => {
  const { from, to } = delivery.envelope;
  const { type, activity, event } = eventOf(delivery);
  if (to === DIRECTOR) {
    const isAnswer =
      type === 'endProgram' || (type === 'releaseForeground' && debts[activityOf(from)] === 'suspend');
    return isAnswer ? without(debts, activityOf(from)) : debts;
  }
  // The idle host leaves answering to the scenario.
  if (type !== 'notify' || event === 'timeout' || activity === HOST) return debts;
  const debt = { [String(activity)]: String(event) };
  return event === 'suspend' ? { ...debt, ...debts } : { ...debts, ...debt };
});

/** For each Waiter whose display was suspended, how many of its lines have been shown again, in order. */
type Redrawn = Readonly<Record<string, number>>;

function countRedrawn(redrawn: Redrawn, delivery: Delivery): Redrawn {
  const { to } = delivery.envelope;
  const { type, outcome, code = 0 } = eventOf(delivery);
  if (type === 'WSUSP') return { ...redrawn, [to]: 0 };
  const count = redrawn[to];
  if (count === undefined) return redrawn;
  if (['WMN0', 'WDISP', 'discardBlock'].includes(type)) return without(redrawn, to);
  const { routine, nextLine, settings } = waiterOf(delivery.before, to).context;
  const isShown = (type === 'screenDone' && outcome === 'completed') || (type === 'lineDone' && code === 0);
  const isInTurn = routine === 'WMN1' && nextLine === settings.firstLine + count;
  return isShown && isInTurn ? { ...redrawn, [to]: count + 1 } : redrawn;
}

function unfinishedDisplay(delivery: Delivery, earlier: Redrawn): string | undefined {
  const { to } = delivery.envelope;
  const count = to in earlier ? countRedrawn(earlier, delivery)[to] : undefined;
  if (count === undefined) return undefined;
  const waiter = waiterOf(delivery.after, to);
  const hasReturnedAsComplete = delivery.after.pending.some(({ from, event }) => {
    const { routine, code } = event as Partial<Answer>;
    return from === to && routine === 'WMN1' && code === 0;
  });
  const { lineCount } = waiter.context.settings;
  const isShort = (hasReturnedAsComplete || waiter.matches({ waiting: 'forKey' })) && count < lineCount;
  return isShort ? `after a suspension, ${to} showed ${count} of its ${lineCount} lines` : undefined;
}

const resumedDisplay = always<Redrawn>('resumed-display', {
  monitor: { initial: {}, next: countRedrawn },
  delivery: (delivery, redrawn) => unfinishedDisplay(delivery, redrawn) === undefined,
  explain: (_, redrawn, delivery) => (delivery && unfinishedDisplay(delivery, redrawn)) ?? '',
});

export const properties: readonly Property[] = [
  onlyOwnerDraws,
  waiterScreenEvent,
  waiterKeyboardEvent,
  editorIo,
  editorLocalEvent,
  editorLeavesEvent,
  editorLosesNoKey,
  routinesReturn,
  applicationsAnswer,
  resumedDisplay,
];
