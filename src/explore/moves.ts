/** What may happen next: the scheduler's rule, with the scenario's steps as further heads of queues. */
import type { Envelope } from '../engine/envelope.ts';
import type { Input } from '../engine/input.ts';
import { MAX_SPAN_US } from '../engine/limits.ts';
import { deadlineUs, dueUs, enabledHeads, isQuiet } from '../engine/scheduler.ts';
import type { World } from '../engine/world.ts';
import { SETTLING, waitForCall } from '../run/waits.ts';
import { type Cursor, laneOf, operationAt, threadsOf } from '../run/position.ts';
import type { Lookahead } from './lookahead.ts';

export type Move =
  | { readonly kind: 'take'; readonly atUs: number; readonly envelope: Envelope }
  | { readonly kind: 'input'; readonly atUs: number; readonly thread: Cursor; readonly input: Input }
  /** The scenario looks: an `expect`, the end of its patience with a call, or its own end. */
  | { readonly kind: 'look'; readonly atUs: number; readonly thread: Cursor; readonly isOverdue: boolean }
  /** The processor works, until `atUs` at most. `weight` is how many instants still lie that way. */
  | { readonly kind: 'work'; readonly atUs: number; readonly weight: number };

/** When a thread's next operation may come. */
interface Window {
  readonly thread: Cursor;
  readonly input: Input | undefined;
  readonly earliestUs: number;
  readonly latestUs: number;
  /** It has given up on a system that is never without a transfer. */
  readonly isOverdue: boolean;
}

function isUntimed(thread: Cursor, nowUs: number): boolean {
  return thread.openUntilUs === Infinity && thread.readyUs <= nowUs && operationAt(thread)?.kind === 'input';
}

function windowOf(thread: Cursor, threads: readonly Cursor[], world: World): Window {
  const operation = operationAt(thread);
  const { readyUs, openUntilUs } = thread;
  if (operation?.kind === 'input') {
    const earliestUs = Math.max(world.nowUs, readyUs);
    const isLastCall =
      openUntilUs === Infinity &&
      isQuiet(world) &&
      threads.every((other) => other === thread || isUntimed(other, world.nowUs));
    const latestUs = isLastCall ? earliestUs : Math.max(earliestUs, openUntilUs ?? 0);
    return { thread, input: operation.input, earliestUs, latestUs, isOverdue: false };
  }
  const isAwait = operation?.kind === 'await';
  const isOverdue = isAwait ? operation.patienceUs === undefined : !SETTLING.isOver(world);
  const limitUs = isAwait ? waitForCall(operation).limitUs : isOverdue ? SETTLING.limitUs : 0;
  const atUs = Math.min(Math.max(world.nowUs, readyUs + limitUs), MAX_SPAN_US);
  return { thread, input: undefined, earliestUs: atUs, latestUs: atUs, isOverdue };
}

/** The processor's next piece of work, if that comes before any event or step is due. */
function workOf(
  world: World,
  windows: readonly Window[],
  dueByUs: number,
  ahead: Lookahead,
): Move | undefined {
  const open = windows.filter(
    ({ earliestUs, latestUs }) => earliestUs === world.nowUs && latestUs > earliestUs,
  );
  const timed = windows.map((window) => (open.includes(window) ? window.latestUs : window.earliestUs));
  const untilUs = Math.min(dueByUs, MAX_SPAN_US, ...timed);
  if (!ahead.hasWork(world, untilUs)) return undefined;
  if (open.length === 0) return { kind: 'work', atUs: untilUs, weight: 1 };
  const atUs = ahead.nextBoundaryUs(world, untilUs);
  const spanUs = Math.min(...open.map(({ latestUs }) => latestUs)) - world.nowUs;
  const instants = (spanUs === Infinity ? untilUs - world.nowUs : spanUs) / Math.max(1, atUs - world.nowUs);
  return { kind: 'work', atUs, weight: Math.max(1, instants) };
}

function inputMoves({ thread, input }: Window, instants: readonly number[]): Move[] {
  return input === undefined ? [] : instants.map((atUs) => ({ kind: 'input', atUs, thread, input }));
}

/** Every move from a world with no unlabelled message left. The first is the one that playing makes. */
export function movesOf(world: World, cursor: Cursor, ahead: Lookahead): Move[] {
  const threads = threadsOf(cursor);
  const windows = threads.map((thread) => windowOf(thread, threads, world));
  const heads = enabledHeads(world);
  const firstDueUs = heads[0] === undefined ? Infinity : dueUs(world, heads[0]);
  const work = ahead.hasProcessor ? workOf(world, windows, firstDueUs, ahead) : undefined;
  if (work !== undefined) {
    const now = ahead.hasWork(world, world.nowUs)
      ? []
      : windows.filter((one) => one.earliestUs === world.nowUs);
    return [...now.flatMap((window) => inputMoves(window, [world.nowUs])), work];
  }
  let limitUs = deadlineUs(world);
  for (const { latestUs } of windows) limitUs = Math.min(limitUs, latestUs);
  const moves: Move[] = [];
  for (const envelope of heads) {
    if (envelope.earliestUs <= limitUs) moves.push({ kind: 'take', atUs: dueUs(world, envelope), envelope });
  }
  const takes = moves.length;
  for (const window of windows) {
    const { thread, input, earliestUs, latestUs, isOverdue } = window;
    if (earliestUs > limitUs) continue;
    if (input === undefined) {
      if (earliestUs < firstDueUs) moves.push({ kind: 'look', atUs: earliestUs, thread, isOverdue });
    } else if (latestUs === earliestUs) {
      moves.push(...inputMoves(window, [earliestUs]));
    } else {
      const othersUs = windows.filter((other) => other !== window).map((other) => other.earliestUs);
      const span = { earliestUs, limitUs, endUs: latestUs, othersUs };
      moves.push(...inputMoves(window, ahead.instants(world, input, span)));
    }
  }
  return moves.length === takes ? moves : moves.sort((one, other) => one.atUs - other.atUs);
}

/** Who makes a move: a queue or a lane. */
export function moverOf(move: Move, cursor: Cursor): string {
  if (move.kind === 'take') return `${move.envelope.from}>${move.envelope.to}`;
  return move.kind === 'work' ? 'work' : `${move.kind} ${laneOf(cursor, move.thread)}`;
}
