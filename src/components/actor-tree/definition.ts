/** A machine with its declarations, and all that its trees share. */
import type { AnyEventObject, AnyStateMachine } from 'xstate';
import type { Text } from '../../messages/phrase.ts';
import { DataWalk } from './data-walk.ts';
import { type Declarations, eventOf } from './declarations.ts';
import { type Change, Heap, type Tracked } from './heap.ts';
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
  readonly real = new RealBodies();

  /** Data that outlives a run, such as the input and a context written as an object. */
  readonly constants = new Set<unknown>();
  readonly trackedConstants: Tracked[] = [];

  /** What its trees have met, for the report. */
  readonly met = {
    machines: new Set<AnyStateMachine>(),
    actorNames: new Set<string>(),
    eventTypes: new Set<string>(),
    lateSends: new Map<string, Text>(),
  };

  constructor(declared: Declarations, name: string) {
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
