import { z } from 'zod';
import type { Language, Text } from '../messages/phrase.ts';
import { closest, suggestion } from '../text/suggest.ts';
import type { Message } from './envelope.ts';
import { InputError } from './errors.ts';
import type { KeyMap } from './keys.ts';
import { say } from './phrases.ts';
import type { Property } from '../check/property.ts';
import type { Wiring } from './wiring.ts';
import type { Delivery, World } from './world.ts';
import type { Shape } from './shape.ts';

/** A file named by `load`. */
export interface LoadedFile {
  readonly name: string;
  /** Null for a `builtin:` name. */
  readonly bytes: Uint8Array | null;
  /** First and last address, for a partial load. */
  readonly range?: { readonly from: number; readonly to: number };
}

export interface SetupRequest {
  /** One of the system's `programs`. */
  readonly program: string;
  readonly load: readonly LoadedFile[];
  /** Already checked against the system's `options`. */
  readonly options: Readonly<Record<string, unknown>>;
  /** Takes a warning in English and, if it has one, its phrase. */
  readonly warn: (message: string, text?: Text) => void;
}

/** An outside event for `send` steps. */
export interface Signal {
  readonly to: string;
  /** Default: `{type: name}`. */
  readonly event?: Message;
}

/** A routine for `call` steps. Its component answers with `show({kind: 'return', value: {call, ...}})`. */
export interface Call<Setup = unknown, Args = unknown> {
  readonly to: string;
  /** Checks `with`. Make it a strict object, so that a misspelt field is an error. */
  readonly args: z.ZodType<Args>;
  /** Other spellings, such as a function's number. */
  readonly aliases?: readonly string[];
  /** Default: `{type: name, args}`. */
  event?(args: Args): Message;
  /** Why it cannot be called with this set-up, if it cannot. */
  refusal?(setup: Setup): string | undefined;
  /** Arguments that it is given as well when a search races it. */
  readonly whenRaced?: Readonly<Record<string, unknown>>;
  /** How long a step waits for it. Default: until no transfer is under way. */
  patienceUs?(args: Args, setup: Setup): number;
}

/** Something that a system did wrong in an earlier release. A recording made then may hold the wrong result. */
export interface Correction {
  /** What is different now. */
  readonly text: Text;
  /** Whether the earlier release would have acted otherwise at this delivery. */
  readonly isMetBy: (delivery: Delivery) => boolean;
}

/** Written as a method, so that a system with any set-up is still a `System`. */
type PropertiesFor<Setup> = { of(setup: Setup): readonly Property[] }['of'];

/** A computer, as scenarios, recordings and the front ends know it. */
export interface System<Setup = unknown> {
  readonly name: string;
  readonly title: string;
  /** One of our computers. Our own tests hold its charts to the rules, so a search need not read their text. */
  readonly isBuiltIn?: boolean;
  /** What a user has added to one of our computers, such as applications. A search does read its functions. */
  readonly usersCode?: object;
  /** The built-in programs. The first is the default. */
  readonly programs: readonly string[];
  /** The scenario options that it adds to `keyIntervalMs`. */
  readonly options?: z.ZodRawShape;
  /** What `load` defaults to. A system without this takes no files. */
  defaultLoad?(program: string): readonly string[];
  /** Gathers all that booting needs, as plain JSON: it becomes a recording's first line. */
  prepare(request: SetupRequest): Setup;
  /** Checks a set-up read from a recording. It must accept every one that a release has written. */
  readonly setup: z.ZodType<Setup>;
  wire(setup: Setup): Wiring;

  readonly keys?: KeyMap;
  readonly signals?: Readonly<Record<string, Signal>>;
  readonly calls?: Readonly<Record<string, Call<Setup>>>;
  /** In place of `calls`, where they depend on what is booted. */
  callsFor?(setup: Setup): Readonly<Record<string, Call<Setup>>>;
  /** Every field besides `call` that one of its calls can return. */
  returnFields?(setup: Setup): Readonly<Record<string, Shape>>;
  /** The fields that it adds to a result: how to read each, and what `expect` may say of it. */
  readonly results?: Readonly<Record<string, ResultField>>;
  /** Faults to report when a run ends, whatever the scenario expected. */
  failures?(world: World, language?: Language): readonly string[];
  /** What the explorer holds every ordering to. */
  readonly properties?: readonly Property[] | PropertiesFor<Setup>;
  /**
   * It may rest in any state, or keep itself going for ever, as a program that polls does. So there is no deadlock
   * or livelock, a search waits as long as it takes, and `atEnd` must keep coming true where nothing ends.
   */
  readonly isOpenEnded?: boolean;
  /** For a system that holds itself to a recording, step by step: how it has left it, if it has. */
  divergence?(world: World): Text | undefined;
  /** What has been corrected since the release that wrote this set-up. */
  corrections?(setup: Setup): readonly Correction[];
  /** What kind of milestone a delivery is, for a folded list of events. Default: each `completion` is one. */
  milestone?(delivery: Delivery): 'foreground' | 'completion' | undefined;
  /** The kinds of finding that an assignment may forbid. A system without this has no assignments. */
  readonly findingKinds?: readonly string[];
  /** Scenario files by name, for `keyloom test builtin:NAME`. */
  readonly suites?: Readonly<Record<string, string>>;
}

export interface ResultField {
  read(world: World): unknown;
  /** The values that it can have: the names of its fields if it is an object, `text` if it is a string, and so on. */
  readonly shape?: Shape;
  /** It can change, and change back, with any instruction of a processor. */
  readonly isVolatile?: boolean;
}

/** A schema from the user's own zod, 3 or 4, whose types are not those of ours. */
interface OwnSchema {
  safeParse(value: unknown): { readonly success: boolean };
}

type CallWithOwnSchema = Omit<Call, 'args'> & { readonly args: OwnSchema };

export type SystemDefinition = Wiring &
  Pick<System, 'name'> & { readonly calls?: Readonly<Record<string, Call | CallWithOwnSchema>> } & Partial<
    Omit<System, 'calls' | 'programs' | 'options' | 'defaultLoad' | 'prepare' | 'setup' | 'wire'>
  >;

/** A system that always boots the same way: the short form, for models of your own. */
export function defineSystem({
  components,
  messages,
  processor,
  network,
  settlingUs,
  ...rest
}: SystemDefinition): System {
  return {
    title: rest.name,
    programs: ['default'],
    prepare: () => ({}),
    setup: z.strictObject({}),
    wire: () => ({ components, messages, processor, network, settlingUs }),
    ...(rest as Pick<System, 'name'>),
  };
}

/** The set-up that a scenario gets when it says nothing. */
export function defaultSetup<Setup>(system: System<Setup>, program?: string): Setup {
  const chosen = program ?? system.programs[0] ?? '';
  const load = (system.defaultLoad?.(chosen) ?? []).map((name) => ({ name, bytes: null }));
  const options = z.object(system.options ?? {}).parse({});
  return system.prepare({ program: chosen, load, options, warn: () => undefined });
}

export function findSystem(systems: readonly System[], name: string): System {
  const system = systems.find((candidate) => candidate.name === name);
  if (system !== undefined) return system;
  const names = systems.map((known) => known.name);
  const choices = suggestion(name, names);
  const advice = closest(name, names) === undefined ? say.ownSystem({ choices }) : choices;
  throw new InputError(say.unknownSystem({ name, advice }));
}
