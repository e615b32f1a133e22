/** The guarantees on transfers and reads: who may draw, what is outstanding at a return, and that no key is lost. */
import type { Property } from '../../../src/check/property.ts';
import type { Delivery, World } from '../../../src/engine/world.ts';
import type { Read } from '../channels/type-ahead.ts';
import { applyKey } from '../field-editor/editing.ts';
import {
  directorOf,
  fieldEditorOf,
  kernelOf,
  keyboardChannelIn,
  screenChannelIn,
  waiterOf,
} from '../inspect.ts';
import type { Activity } from '../kernel/activity.ts';
import { activityIn } from '../kernel/state.ts';
import { type Answer, activityOf, isAnswer, type RoutineName } from '../protocol.ts';
import { READ } from '../waiter/block.ts';
import { eventOf, guarantee, isRoutine } from './guarantee.ts';

/** A call that was turned away did no I/O, and whatever is outstanding is another's. */
const REFUSALS: readonly unknown[] = ['ERR.BP', 'ERR.IU'];

interface Return {
  readonly routine: string;
  readonly answer: Answer;
  readonly activity: Activity;
  readonly isWriting: boolean;
  readonly read: Read | null;
  readonly world: World;
}

/** Looks at each return from a routine, as Kernel and the channels stand when the caller gets it. */
function onReturn(kind: RoutineName, breach: (facts: Return) => string | false) {
  return ({ envelope: { from, to, event }, before: world }: Delivery): string | undefined => {
    if (!isAnswer(event) || !isRoutine(from, kind)) return undefined;
    const answer: Answer = event;
    if (REFUSALS.includes(answer.code)) return undefined;
    const activity = activityIn(kernelOf(world), to);
    const [{ transfer }, { read }] = [screenChannelIn(world, to), keyboardChannelIn(world, to)];
    const fault = breach({ routine: from, answer, activity, isWriting: transfer !== null, read, world });
    return fault === false ? undefined : `${from} returned ${answer.code} ${fault}`;
  };
}

const onlyOwnerDraws = guarantee('only-owner-draws', ({ envelope, before }) => {
  if (envelope.event.type !== 'transferComplete') return undefined;
  const { activities } = kernelOf(before).options;
  const { owner } = directorOf(before);
  const writer = activities.find((name) => name !== owner && screenChannelIn(before, name).transfer !== null);
  return writer === undefined ? undefined : `${writer} drew while ${owner ?? 'nothing'} had the foreground`;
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
  onReturn('waiter', ({ routine, answer, activity, read, world }) => {
    if (!answer.routine.startsWith('WMN') || (read === null && !('keyboard' in activity.notified)))
      return false;
    const { readFlag, exitFlag } = waiterOf(world, routine).context.settings;
    const isExcepted = readFlag === READ.reviewKeys || (exitFlag === 1 && answer.code === 0);
    return !isExcepted && 'with a read outstanding, so its keyboard event can still come';
  }),
);

const editorIo = guarantee(
  'editor-io-outstanding',
  onReturn('fieldEditor', ({ read, isWriting }) =>
    isWriting ? 'with a write outstanding' : read?.call === 'awaitKey' && 'with a read outstanding',
  ),
);

/** The routine for whose I/O a channel is about to have an event notified. */
function servedBy({ envelope: { from, to, event }, before }: Delivery): string | undefined {
  if (event.type === 'transferDone') return screenChannelIn(before, to).transfer?.writer;
  return event.type === 'readEnded' ? keyboardChannelIn(before, from).read?.reader : undefined;
}

const editorLocalEvent = guarantee('editor-local-event', (delivery) => {
  const editor = servedBy(delivery);
  if (editor === undefined || !isRoutine(editor, 'fieldEditor')) return undefined;
  const { routine } = activityIn(kernelOf(delivery.before), activityOf(editor));
  return routine === editor ? undefined : `the local event of ${editor} occurred after it had returned`;
});

const editorLeavesEvent = guarantee(
  'editor-event-pending',
  onReturn('fieldEditor', ({ answer: { code, events = [] }, activity }) => {
    const isPending = events.length > 0 && events.every((event) => event in activity.notified);
    return code === 'ERR.UV' && !isPending && 'and the event is no longer pending';
  }),
);

/** Keys leave a channel one at a time for a reader, or all at once when its application says so. */
function keyDroppedByChannel({ envelope: { from, to, event }, before, after }: Delivery): string | undefined {
  const missing =
    (keyboardChannelIn(before, to).keys?.length ?? 0) - (keyboardChannelIn(after, to).keys?.length ?? 0);
  const isDiscarding = (event.type === 'flush' || event.type === 'close') && !isRoutine(from, 'fieldEditor');
  if (missing <= 0 || isDiscarding) return undefined;
  const given = after.pending.filter((one) => one.from === to && one.event.type === 'keyRead').length;
  return missing > given
    ? `a key left the keyboard channel of ${activityOf(to)} on "${event.type}", and nothing read it`
    : undefined;
}

function keyDroppedByEditor({ envelope: { to }, before, after }: Delivery, code: number): string | undefined {
  const [was, is] = [fieldEditorOf(before, to), fieldEditorOf(after, to)];
  const answer = after.pending.find(({ from, event }) => from === to && isAnswer(event));
  const got = (answer?.event ?? { ...is.context.field, ...is.context.exit }) as Record<string, unknown>;
  const { field, exit } = applyKey(was.context.block, was.context.field, code);
  const isActioned =
    got.text === field.text && got.cursor === field.cursor && (exit === undefined || got.code === exit);
  return isActioned && !was.matches('idle') ? undefined : `${to} read key ${code} and did not act on it`;
}

const editorLosesNoKey = guarantee('editor-lost-key', (delivery) => {
  const { to } = delivery.envelope;
  const { type, code } = eventOf(delivery);
  if (to.endsWith('.keyboardChannel')) return keyDroppedByChannel(delivery);
  return type === 'keyRead' && isRoutine(to, 'fieldEditor')
    ? keyDroppedByEditor(delivery, Number(code))
    : undefined;
});

export const ioProperties: readonly Property[] = [
  onlyOwnerDraws,
  waiterScreenEvent,
  waiterKeyboardEvent,
  editorIo,
  editorLocalEvent,
  editorLeavesEvent,
  editorLosesNoKey,
];
