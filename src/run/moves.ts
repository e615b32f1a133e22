/** The things that can happen next in a scenario. The stepper makes them. */
import type { Envelope } from '../engine/envelope.ts';
import type { Input } from '../engine/input.ts';
import type { Variant } from '../engine/network.ts';
import { nameOfLane, type Position } from './position.ts';

interface Timed {
  readonly atUs: number;
  /** In a search: see `Moment`. */
  readonly unknown?: number;
}

/** What the default order delivers next, which may be a processor's work. */
export interface NextMove extends Timed {
  readonly kind: 'next';
  readonly envelope: Envelope;
}

/** A pending envelope is delivered, in or out of turn. */
export interface TakeMove extends Timed, Variant {
  readonly kind: 'take';
  readonly envelope: Envelope;
}

export interface InputMove extends Timed {
  readonly kind: 'input';
  readonly lane: Position;
  readonly input: Input;
}

/** A lane stops waiting: its `expect` is checked, its call is left unanswered, or the scenario ends. */
export interface ProceedMove extends Timed {
  readonly kind: 'proceed';
  readonly lane: Position;
}

export type Move = NextMove | TakeMove | InputMove | ProceedMove;

/** Who makes a move: a queue, a lane, or the processor. */
export function moverOf(move: Move, position: Position): string {
  if (move.kind === 'next') return 'next';
  if (move.kind !== 'take') return `${move.kind} ${nameOfLane(position, move.lane)}`;
  const { from, to, queue = '' } = move.envelope;
  return `${from}>${to}>${queue}`;
}
