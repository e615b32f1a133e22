/** The guarantee that WMN1 shows every line again after a suspension. */
import { always, type Property } from '../../../src/check/property.ts';
import type { Delivery } from '../../../src/engine/world.ts';
import { waiterOf } from '../inspect.ts';
import type { Answer } from '../protocol.ts';
import { eventOf, without } from './guarantee.ts';

const STARTS_AFRESH: readonly string[] = ['WMN0', 'WDISP', 'WINIT', 'discardBlock'];

/** For each Waiter whose display was suspended, how many of its lines have been shown again, in order. */
type Redrawn = Readonly<Record<string, number>>;

function countRedrawn(redrawn: Redrawn, delivery: Delivery): Redrawn {
  const { to } = delivery.envelope;
  const { type, outcome, clear, code = 0 } = eventOf(delivery);
  if (type === 'WSUSP') return { ...redrawn, [to]: 0 };
  const count = redrawn[to];
  if (count === undefined) return redrawn;
  const clearsSuspend = type === 'accessBlock' && Array.isArray(clear) && clear.includes('suspend');
  if (clearsSuspend || STARTS_AFRESH.includes(type)) return without(redrawn, to);
  const { routine, nextLine, settings, string, lineCode } = waiterOf(delivery.before, to).context;
  const isWritten = type === 'screenDone' && outcome === 'completed' && lineCode === 0;
  const isShown = isWritten || (type === 'lineDone' && code === 0 && string === null);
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
  const {
    settings: { lineCount },
    hasForeground,
    linesLeft,
  } = waiter.context;
  const awaitsOnlyKey = waiter.matches({ running: 'waiting' }) && hasForeground && linesLeft <= 0;
  const isShort = (hasReturnedAsComplete || awaitsOnlyKey) && count < lineCount;
  return isShort ? `after a suspension, ${to} showed ${count} of its ${lineCount} lines` : undefined;
}

export const resumedDisplay: Property = always<Redrawn>('resumed-display', {
  monitor: { initial: {}, next: countRedrawn },
  delivery: (delivery, redrawn) => unfinishedDisplay(delivery, redrawn) === undefined,
  explain: (_, redrawn, delivery) => (delivery && unfinishedDisplay(delivery, redrawn)) ?? '',
});
