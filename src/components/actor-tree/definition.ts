/** A machine with its declarations, and all that its trees share. */
import type { AnyEventObject } from 'xstate';
import type { Text } from '../../messages/phrase.ts';
import { hasBody, isMachine, type LogicKind } from '../xstate/logic.ts';
import { DataWalk } from './data-walk.ts';
import { type Declarations, eventOf } from './declarations.ts';
import type { Member } from './family.ts';
import { type Change, Heap, type Tracked } from './heap.ts';
import type { OuterVariables } from '../outer/outer-variables.ts';
import { claim, previewEvent } from './preview.ts';
import { RealBodies } from './real-bodies.ts';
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

  /** Data that outlives a run, such as the input and a context written as an object. */
  readonly constants = new Set<unknown>();
  readonly trackedConstants: Tracked[] = [];

  /** What its trees have met, for the report. */
  readonly met = {
    actorNames: new Set<string>(),
    /** Of the events that any machine got, and that the root got. */
    eventTypes: new Set<string>(),
    rootEventTypes: new Set<string>(),
    undeclared: new Map<string, LogicKind>(),
    lateSends: new Map<string, Text>(),
  };

  constructor(declared: Declarations, name: string, outerVariables: OuterVariables) {
    this.outerVariables = outerVariables;
    this.name = name;
    this.declared = declared;
    this.survey = surveyOf(declared.machine);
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
    for (const constant of [declared.input, declared.events, declared.actors]) this.addConstant(constant);
  }

  meet({ names, logic, kind, key, declaration }: Member): void {
    for (const name of names) this.met.actorNames.add(name);
    if (!hasBody(kind)) this.outerVariables.add(logic);
    else if (declaration === undefined) this.met.undeclared.set(key, kind);
    if (!isMachine(logic)) return;
    this.addConstant(logic.config.context);
  }

  addConstant(value: unknown): void {
    if (typeof value !== 'object' || this.constants.has(value)) return;
    this.constants.add(value);
    const walk = new DataWalk(this.heap, () => false);
    walk.value(value);
    for (const tracked of walk.tracked) this.trackedConstants.push(tracked);
  }

  hasChangedConstant(changes: readonly Change[]): boolean {
    return changes.some(({ tracked }) => this.trackedConstants.includes(tracked));
  }
}
