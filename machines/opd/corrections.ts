/** Where the OPD no longer does what release 1 did, so that a replay of its recordings can say why it departs. */
import type { Correction } from '../../src/engine/system.ts';
import { type Delivery, stateOf } from '../../src/engine/world.ts';
import { type Directory, directory } from './applications/directory.ts';
import { say } from './corrections.phrases.ts';
import type { EditField } from './field-editor/field-editor.ts';
import { blockOf, isGoodBlock, sizeOf } from './field-editor/parameters.ts';
import { applicationIn, waiterOf } from './inspect.ts';
import { DIRECTOR, HOST, isWithin } from './protocol.ts';
import { READ, type WaiterContext } from './waiter/block.ts';
import type { WaiterEvent } from './waiter/routines.ts';

/** A test of what Waiter is sent, and of its block at that moment. */
function inWaiter(
  isMet: (event: WaiterEvent, block: WaiterContext, sender: string) => boolean,
): Correction['isMetBy'] {
  return ({ envelope: { from, to, event }, before }) =>
    (to === 'waiter' || to.endsWith('.waiter')) &&
    isMet(event as WaiterEvent, waiterOf(before, to).context, from);
}

function endsReviewRead(delivery: Delivery): boolean {
  const { from, to, event } = delivery.envelope;
  if (event.type === 'awaitReviewKey')
    return stateOf(delivery.before, to).matches({ readingReviewKeys: 'keyReady' });
  const isFromDirector = event.type === 'keyRead' && from === DIRECTOR;
  return isFromDirector && waiterOf(delivery.before, to).context.outstandingRead === 'reviewKeys';
}

function putsDraftAside({ envelope, after }: Delivery): boolean {
  if (envelope.to !== directory.name) return false;
  const { texts, active, cursor } = (applicationIn(after, directory.name).data as Directory).draft;
  return texts.some((text) => text !== '') || active > 0 || cursor > 0;
}

function wasRefusedField({ envelope: { event } }: Delivery): boolean {
  if (event.type !== 'editField') return false;
  const block = blockOf(event as EditField);
  return (
    isGoodBlock(block) && (block.text.length > sizeOf(block) || !isWithin(block.existing, 0, sizeOf(block)))
  );
}

export const corrections: readonly Correction[] = [
  {
    text: say.keptEvent(),
    isMetBy: ({ envelope: { from, event } }) => event.type === 'notify' && from !== DIRECTOR,
  },
  { text: say.reviewRead(), isMetBy: endsReviewRead },
  {
    text: say.ownDisplay(),
    isMetBy: inWaiter(({ type }, { string }, sender) =>
      type === 'WPUTSTR' ? string !== null : type === 'lineDone' && string === null && sender !== HOST,
    ),
  },
  { text: say.keptDraft(), isMetBy: putsDraftAside },
  { text: say.longArray(), isMetBy: wasRefusedField },
  {
    text: say.oneLibrary(),
    isMetBy: inWaiter((call, { settings }) => {
      const { main, common } = (call.type === 'WDISP' && call.libraries) || {};
      return main === undefined
        ? common !== undefined
        : common === undefined && settings.libraries.common !== undefined;
    }),
  },
  {
    text: say.suspendBit(),
    isMetBy: inWaiter(({ type }, { savedEvents }) => type === 'WINIT' && savedEvents.includes('suspend')),
  },
  {
    text: say.readDefault(),
    isMetBy: inWaiter(
      (call, { settings }) =>
        call.type === 'WREAD' && call.readFlag === undefined && settings.readFlag === READ.nothing,
    ),
  },
  { text: say.columns(), isMetBy: inWaiter((call) => call.type === 'WINIT' && call.columns === 64) },
];
