/** What a live recording notes, in the order in which XState's `inspect` tells it. Actors go by order of creation. */
import { type EncodeOptions, encode, type Json } from './codec.ts';

export interface Created {
  /** Its session id, which is its id too if it was given none. */
  readonly created: string;
}

export interface Started {
  readonly started: number;
}

export interface Sent {
  readonly to: number;
  readonly from?: number;
  readonly event: Json;
}

export interface Updated {
  readonly updated: number;
  /** Its status, or while it is active the state of a machine. */
  readonly state: Json;
  /** A digest of its context. None once a secret has been left out, since the replay cannot match that. */
  readonly context?: number;
  /** Digests of the fields that this step changed, to say which of them differs. */
  readonly changed?: Readonly<Record<string, number>>;
}

export type Step = Created | Started | Sent | Updated;

/** The name of the call that carries one turn's steps. */
export const TURN = 'turn';

export interface Observed {
  readonly status: string;
  readonly value?: unknown;
  readonly context?: unknown;
}

export function stateOf({ status, value }: Observed): Json {
  return status === 'active' && value !== undefined ? (value as Json) : status;
}

export function digestOf(json: Json): number {
  const text = JSON.stringify(json);
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++)
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return hash >>> 0;
}

export function fieldDigestsOf({ context }: Observed, options: EncodeOptions): Record<string, number> {
  const json = encode(context ?? {}, options);
  const isFields = typeof json === 'object' && json !== null && !Array.isArray(json);
  return Object.fromEntries(
    Object.entries<Json>(isFields ? (json as Record<string, Json>) : { value: json }).map(([name, item]) => [
      name,
      digestOf(item),
    ]),
  );
}

/** XState makes these itself, from a snapshot, so their type is all that a replay needs. */
export function isDerived(type: string): boolean {
  return /^xstate\.(done|snapshot|error\.actor)\./.test(type);
}

export function systemNameOf(machineId: unknown): string {
  return typeof machineId === 'string' && machineId !== '(machine)' ? machineId : 'machine';
}
