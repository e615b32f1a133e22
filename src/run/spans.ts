/** An `expect` with `within` or `throughout` is asked after every move, while its lane waits in the `await` after it. */
import type { System } from '../engine/system.ts';
import type { Processor } from '../engine/wiring.ts';
import type { Operation } from '../scenario/plan.ts';
import type { Move } from './moves.ts';
import { activeLanesOf, type Position } from './position.ts';

export type Expect = Extract<Operation, { kind: 'expect' }>;

/** The expectation through whose span a lane is waiting, if it is. */
export function spanningAt({ operations, index }: Position): Expect | undefined {
  const previous = operations[index - 1];
  return previous?.kind === 'expect' && previous.span !== undefined ? previous : undefined;
}

/** A burst shows only how it ends, so under a span it must end wherever what is expected may have changed. */
export function shortened(
  move: Move,
  position: Position,
  system: System,
  processor: Processor | undefined,
): Move {
  if (move.kind !== 'next' || !move.envelope.burst || processor?.shortened === undefined) return move;
  const fields = activeLanesOf(position).flatMap((lane) => Object.keys(spanningAt(lane)?.expectation ?? {}));
  if (fields.length === 0) return move;
  const isVolatile = fields.some((field) => field === 'timeMs' || system.results?.[field]?.isVolatile);
  const event = processor.shortened(move.envelope.event, isVolatile ? 'instruction' : 'output');
  return { ...move, envelope: { ...move.envelope, event } };
}
