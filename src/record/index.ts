/**
 * `keyloom/record`: records a running XState application, in a browser or in Node, for `keyloom replay`.
 * It imports nothing from outside this folder, so that it stays small enough to ship.
 */
import { type EncodeOptions, encode, type Json } from './codec.ts';
import {
  digestOf,
  fieldDigestsOf,
  isDerived,
  type Observed,
  type Step,
  stateOf,
  systemNameOf,
  TURN,
} from './steps.ts';

export interface RecorderOptions {
  /** Recording stops before its text would pass this size. Default: 5,000,000. */
  readonly maxBytes?: number;
  /** Called with each field of the input and of every event, at any depth. What it returns is stored in its place. */
  readonly redact?: (key: string, value: unknown) => unknown;
}

export interface Recorder {
  /** For `createActor(machine, { inspect })`. */
  readonly inspect: (inspection: object) => void;
  /** The recording so far. */
  text(): string;
  /** What could not be stored. The recording says so too. */
  losses(): string[];
}

interface Actor {
  readonly sessionId: string;
  readonly logic?: { readonly id?: string };
  readonly options?: { readonly input?: unknown; readonly snapshot?: unknown; readonly parent?: unknown };
  readonly system: unknown;
  getSnapshot(): Observed;
}

interface Inspection {
  readonly type: string;
  readonly actorRef: Actor;
  readonly sourceRef?: Actor;
  readonly event: { readonly type: string };
  readonly snapshot: Observed;
}

const MAX_LOSSES = 20;
const MAX_LOSS_LENGTH = 100;
const LONGEST_US = 30 * 24 * 3600 * 1e6;

/** What the line of a loss takes, beside its message. */
const LOSS_LINE_BYTES = 110;

const bytesOf = (text: string): number => new TextEncoder().encode(text).length + 1;

export function createRecorder({ maxBytes = 5_000_000, redact }: RecorderOptions = {}): Recorder {
  const losses = new Set<string>();
  const lines: string[] = [];
  const numbers = new WeakMap<object, number>();
  const digests = new WeakMap<object, Record<string, number>>();
  /** How many events each actor has been sent and has not yet finished with. */
  const busy = new Map<Actor, number>();
  let root: Actor | undefined;
  let start: Record<string, Json> = {};
  let steps: Step[] = [];
  let [count, bytes, startMs, atUs, closedUs] = [0, 0, 0, 0, 0];
  let [hasStarted, hasSecrets, isOver] = [false, false, false];

  const lose = (what: string): void => {
    if (losses.size < MAX_LOSSES || isOver) losses.add(what.slice(0, MAX_LOSS_LENGTH));
  };
  const stop = (why: string): void => {
    isOver = true;
    steps = [];
    lose(`the rest of the session, since ${why}`);
  };
  const numberOf = (value: object): number | undefined => numbers.get(value);
  const replace: EncodeOptions['replace'] =
    redact &&
    ((key, value) => {
      const stored = redact(key, value);
      hasSecrets ||= !Object.is(stored, value);
      return stored;
    });
  const store = (value: unknown, place: string): Json =>
    encode(value, {
      numberOf,
      replace,
      lost: (what, key) => lose(`${what} in ${place}${key && `, at "${key}"`}`),
    });

  const lineOf = (turn: readonly Step[] | undefined): string => {
    if (lines.length > 0) return JSON.stringify({ atUs, call: TURN, with: { steps: turn } });
    const system = systemNameOf(root?.logic?.id);
    const setup = { live: { ...(turn && start), turn: turn ?? [] } };
    return JSON.stringify({ format: 'keyloom', version: 1, system, name: system, setup });
  };
  const ending = (): string[] => [
    ...Array.from(losses, (message) =>
      JSON.stringify({ atUs: closedUs, mark: { property: 'not recorded', message, focusUs: closedUs } }),
    ),
    JSON.stringify({ atUs: closedUs, end: true }),
  ];
  /** It leaves room for the ending, with one loss more. */
  const hasRoomFor = (size: number): boolean =>
    bytes + size + (losses.size + 2) * (MAX_LOSS_LENGTH + LOSS_LINE_BYTES) <= maxBytes;
  const closeTurn = (): void => {
    busy.clear();
    if (steps.length === 0 || !hasStarted) return;
    const line = lineOf(steps);
    const size = bytesOf(line);
    steps = [];
    if (!hasRoomFor(size)) return stop(`it would pass ${maxBytes} bytes`);
    bytes += size;
    closedUs = atUs;
    lines.push(line);
  };

  const created = (actor: Actor): void => {
    const { parent, input, snapshot } = actor.options ?? {};
    // React makes an actor that it never starts, so the root is the latest until one has started.
    if (parent === undefined && !hasStarted) {
      [root, count, steps] = [actor, 0, []];
      start = {
        input: store(input, 'the input'),
        ...(snapshot !== undefined && { snapshot: store(snapshot, 'the snapshot') }),
      };
    }
    if (actor.system !== root?.system) return lose('a second root actor; give each its own recorder');
    numbers.set(actor, count++);
    steps.push({ created: actor.sessionId });
  };

  const sent = ({ actorRef: target, sourceRef: source, event }: Inspection, to: number): void => {
    const { type } = event;
    const isStart = type === 'xstate.init';
    // React's strict mode stops its actors, puts their snapshots back, and starts them again.
    if (isStart && digests.has(target)) return;
    if (isStart && target === root) [hasStarted, startMs] = [true, performance.now()];
    if (!isStart && (target.getSnapshot()?.status ?? 'active') !== 'active') return;
    // An actor that throws reports no snapshot, and its parent hears of it in the same turn.
    const isBusy = [...busy].some(([actor, open]) => open > 0 && actor.getSnapshot()?.status !== 'error');
    if (hasStarted && !isBusy && !isStart && !isDerived(type)) {
      closeTurn();
      atUs = Math.min(Math.max(atUs, Math.round((performance.now() - startMs) * 1000)), LONGEST_US);
    }
    busy.set(target, (busy.get(target) ?? 0) + 1);
    const from = source && numberOf(source);
    const stored = isStart || isDerived(type) ? {} : (store(event, type) as object);
    if (!isOver)
      steps.push(
        isStart
          ? { started: to }
          : { to, from, event: '$' in stored ? (stored as Json) : { ...stored, type } },
      );
  };

  const updated = ({ actorRef: actor, snapshot, event }: Inspection, number: number): void => {
    // Stopping the root is not an event, and nothing that matters follows it.
    if (root?.getSnapshot()?.status === 'stopped') return;
    if (event.type === 'xstate.init' && digests.has(actor)) return;
    const open = snapshot.status === 'active' ? (busy.get(actor) ?? 0) - 1 : 0;
    if (open > 0) busy.set(actor, open);
    else busy.delete(actor);
    const [before, fields] = [digests.get(actor) ?? {}, fieldDigestsOf(snapshot, { numberOf, replace })];
    const changed = Object.fromEntries(
      Object.entries(fields).filter(([name, digest]) => before[name] !== digest),
    );
    digests.set(actor, fields);
    steps.push({
      updated: number,
      state: stateOf(snapshot),
      ...(!hasSecrets && { context: digestOf(fields), changed }),
    });
  };

  return {
    inspect(given) {
      if (isOver) return;
      try {
        const inspection = given as Inspection;
        const { type, actorRef } = inspection;
        if (type === '@xstate.actor') return created(actorRef);
        const number = actorRef.system === root?.system ? numberOf(actorRef) : undefined;
        if (number === undefined)
          return root === undefined ? stop('`inspect` was not given to createActor') : undefined;
        if (type === '@xstate.event') sent(inspection, number);
        else if (type === '@xstate.snapshot') updated(inspection, number);
      } catch (error) {
        stop(`recording failed with ${error instanceof Error ? error.name : 'an error'}`);
      }
    },
    text() {
      // A subscriber may ask in mid-turn. That turn is written as far as it has got, and stays open.
      const open = steps.length > 0 && hasStarted ? lineOf(steps) : undefined;
      const fits = open !== undefined && hasRoomFor(bytesOf(open));
      if (fits) closedUs = atUs;
      else if (open !== undefined) stop(`it would pass ${maxBytes} bytes`);
      const body = fits ? [...lines, open] : lines;
      return `${[...(body.length > 0 ? body : [lineOf(undefined)]), ...ending()].join('\n')}\n`;
    },
    losses: () => [...losses],
  };
}
