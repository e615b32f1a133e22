/** A machine with its declarations, and all that its trees share. */
import type { AnyEventObject, AnyStateMachine } from 'xstate';
import type { Text } from '../../messages/phrase.ts';
import { hasBody, isMachine, type LogicKind } from '../xstate/logic.ts';
import { DataWalk } from './data-walk.ts';
import { type Declarations, eventOf } from './declarations.ts';
import type { Member } from './family.ts';
import { Heap, type Tracked } from './heap.ts';
import type { OuterVariables } from '../outer/outer-variables.ts';
import { claim, previewEvent } from './preview.ts';
import { RealBodies } from './real-bodies.ts';
import { type SideSend, sideSendsOf } from './side-sends.ts';
import { type Survey, surveyOf } from './survey.ts';

export class TreeDefinition {
  readonly name: string;
  readonly declared: Declarations;
  readonly survey: Survey;
  /** What the outside can send, by names that are unique: the declared events, then the root's other types. */
  readonly events = new Map<string, AnyEventObject>();
  /** The declared events by those names. Each list keeps its order. */
  readonly lanes: readonly (readonly string[])[];
  readonly heap = new Heap();
  readonly outerVariables: OuterVariables;
  readonly real = new RealBodies();

  /** Those that it names or has started, the root first. */
  readonly machines: Set<AnyStateMachine>;
  /** Data that outlives a run and that any turn may be handed, such as the input and the declared events. */
  readonly trackedConstants: Tracked[] = [];
  readonly #sideSends = new WeakMap<object, readonly SideSend[]>();
  readonly #given = new WeakSet<object>();

  /** What its trees have met, for the report. */
  readonly met = {
    actorNames: new Set<string>(),
    /** Of the events that any machine got, and that the root got. */
    eventTypes: new Set<string>(),
    rootEventTypes: new Set<string>(),
    /** Of those that declared actors sent. */
    emittedTypes: new Set<string>(),
    undeclared: new Map<string, LogicKind>(),
    /** By the key of a callback with `replies`: the types of the events that it got. */
    received: new Map<string, Set<string>>(),
    lateSends: new Map<string, Text>(),
  };

  constructor(declared: Declarations, name: string, outerVariables: OuterVariables) {
    this.outerVariables = outerVariables;
    this.name = name;
    this.declared = declared;
    this.survey = surveyOf(declared.machine);
    this.machines = new Set(this.survey.machines);
    const taken = new Set<string>();
    this.lanes = (declared.events ?? []).map((lane) =>
      [lane].flat().map((given) => {
        const event = eventOf(given);
        const text = previewEvent(event);
        if (text === event.type && this.events.has(text)) return text;
        const unique = claim(text, taken);
        this.events.set(unique, event);
        return unique;
      }),
    );
    for (const type of this.survey.events) if (!taken.has(type)) this.events.set(type, { type });
    const { input, events = [], actors = {} } = declared;
    this.readCode(declared.machine);
    for (const given of [input, ...events.flat()]) this.readFunctions(this.#watchForChanges(given));
    // The machine is handed what a declaration lists, never the lists. What its functions change is their own affair.
    for (const declaration of Object.values(actors))
      for (const listed of Object.values<unknown>({ ...declaration }).flat()) this.#watchForChanges(listed);
  }

  meet({ names, logic, kind, key, declaration }: Member): void {
    for (const name of names) this.met.actorNames.add(name);
    if (!hasBody(kind)) this.readCode(logic);
    else if (declaration === undefined) this.met.undeclared.set(key, kind);
    if (!isMachine(logic)) return;
    this.machines.add(logic);
    this.readFunctions(this.#watchForChanges(logic.config.context));
  }

  sideSendsOf(member: Member): readonly SideSend[] {
    let sends = this.#sideSends.get(member.logic);
    if (sends === undefined)
      this.#sideSends.set(member.logic, (sends = sideSendsOf(member, this.outerVariables.findHelpers)));
    return sends;
  }

  /** Takes in some logic or a function, for the outer variables and the machines that it uses. */
  readCode(code: object): void {
    this.outerVariables.add(code);
    for (const machine of this.outerVariables.takeMachines()) this.machines.add(machine);
  }

  /** Gives the functions in it that are new. */
  #watchForChanges(value: unknown): DataWalk['newFunctions'] {
    if (typeof value !== 'object' || value === null || this.#given.has(value)) return [];
    this.#given.add(value);
    const walk = new DataWalk(this.heap, () => false);
    walk.value(value);
    for (const tracked of walk.tracked) {
      tracked.origin = 'constant';
      this.trackedConstants.push(tracked);
    }
    return walk.newFunctions;
  }

  /** A function in the data may keep state in its closure. What a method keeps in `this` is rewound with the rest. */
  readFunctions(functions: DataWalk['newFunctions']): void {
    for (const one of functions) if (!/\bthis\b/.test(String(one))) this.readCode(one);
  }
}
