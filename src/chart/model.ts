/** A state chart as plain data, read from the XState machine that really runs. */
import type { AnyStateMachine, AnyStateNode, AnyTransitionDefinition } from 'xstate';
import { type Language, word } from '../messages/phrase.ts';
import { visible } from '../text/visible.ts';
import { stateDescription, transitionDescriptions } from './descriptions.ts';
import { actionNames, eventName, guardName, invokedNames } from './names.ts';

/** One line of a label: `events [guard] / actions`. */
export interface Rule {
  readonly id: string;
  readonly events: readonly string[];
  readonly guard: string | null;
  readonly actions: readonly string[];
  /** What its author says of it and of its events and guards, a line each. */
  readonly notes: readonly string[];
  /** It is not a transition, but what a state does by being entered, stayed in or left. */
  readonly isActivity?: true;
}

export interface ChartState {
  readonly id: string;
  readonly name: string;
  readonly kind: 'atomic' | 'compound' | 'parallel' | 'final' | 'history' | 'deepHistory';
  readonly description: string | null;
  /** Entry and exit actions and invoked actors, then the transitions that have no target. */
  readonly rules: readonly Rule[];
  readonly children: readonly ChartState[];
  /** For a collapsed group, how many states it holds. */
  readonly hidden?: number;
}

/** Every transition from one state to another, as one arrow. */
export interface ChartEdge {
  readonly id: string;
  /** An `initial` edge has the parent as its source; a `default` one leaves a history state. */
  readonly kind: 'transition' | 'initial' | 'default';
  readonly source: string;
  readonly target: string;
  readonly rules: readonly Rule[];
  /** It is followed without waiting for an event. */
  readonly isEventless: boolean;
  /** What its label would say, where that is left out. */
  readonly notes?: readonly string[];
}

export interface Chart {
  readonly root: ChartState;
  readonly edges: readonly ChartEdge[];
}

export interface MachineChart extends Chart {
  /** The ids of the edges and rules that show each transition. */
  readonly marks: ReadonlyMap<AnyTransitionDefinition, readonly string[]>;
}

type Transitions = readonly AnyTransitionDefinition[];

/** Passes through `visible`, so that it reads back the same from an SVG attribute. */
export function stateId(node: AnyStateNode): string {
  return visible(node.id);
}

function siblingsOf({ source, eventType }: AnyTransitionDefinition): Transitions {
  return source.transitions.get(eventType) ?? source.always ?? [];
}

/** XState takes the first transition whose guard holds, so rival guards are numbered and the rest is "else". */
function guardOf(transition: AnyTransitionDefinition): string | null {
  const siblings = siblingsOf(transition);
  const index = siblings.indexOf(transition);
  if (transition.guard === undefined) return index > 0 ? 'else' : null;
  const hasRivals = siblings.some((other) => other !== transition && other.guard !== undefined);
  return (hasRivals ? `${index + 1}. ` : '') + guardName(transition.guard);
}

function kindOf(node: AnyStateNode): ChartState['kind'] {
  return node.history === 'deep' ? 'deepHistory' : node.type;
}

function actionRule(id: string, event: string, actions: readonly string[]): Rule[] {
  return actions.length === 0 ? [] : [activity(`${id}.${event}`, event, actions)];
}

function activity(id: string, event: string, actions: readonly string[] = []): Rule {
  return { id, events: [event], guard: null, actions, notes: [], isActivity: true };
}

class ChartReader {
  readonly edges: ChartEdge[] = [];
  readonly marks = new Map<AnyTransitionDefinition, string[]>();
  readonly #language: Language;

  constructor(language: Language) {
    this.#language = language;
  }

  read(node: AnyStateNode): ChartState {
    const transitions: Transitions = [...[...node.transitions.values()].flat(), ...(node.always ?? [])];
    const ownId = `s${node.order}`;
    this.#addEntrances(node);
    for (const target of new Set(transitions.flatMap((transition) => transition.target ?? []))) {
      const merged = transitions.filter((transition) => transition.target?.includes(target));
      this.#addEdge('transition', node, target, (id) => this.#rules(id, merged));
    }
    const targetless = transitions.filter(({ target = [] }) => target.length === 0);
    const description = stateDescription(node);
    const invoked = [...invokedNames(node).values()];
    return {
      id: stateId(node),
      name: visible(node.key),
      kind: kindOf(node),
      description: description === null ? null : word(description, this.#language),
      rules: [
        ...actionRule(ownId, 'entry', actionNames(node.entry)),
        ...actionRule(ownId, 'exit', actionNames(node.exit)),
        ...invoked.map((name, index) => activity(`${ownId}.invoke${index}`, `invoke: ${name}`)),
        ...this.#rules(ownId, targetless),
      ],
      children: Object.values(node.states).map((child) => this.read(child)),
    };
  }

  #addEntrances(node: AnyStateNode): void {
    for (const target of node.type === 'compound' ? node.initial.target : []) {
      const actions = actionNames(node.initial.actions);
      this.#addEdge('initial', node, target, (id) => actionRule(id, 'initial', actions));
    }
    for (const path of node.type === 'history' ? [node.config.target ?? []].flat() : []) {
      const id = path.startsWith('#') ? path : `#${node.parent?.id}.${path}`;
      const target = node.parent?.states[path] ?? node.machine.getStateNodeById(id);
      this.#addEdge('default', node, target, () => []);
    }
  }

  #addEdge(
    kind: ChartEdge['kind'],
    from: AnyStateNode,
    to: AnyStateNode,
    rulesOf: (id: string) => Rule[],
  ): void {
    const id = `e${this.edges.length}`;
    const rules = rulesOf(id);
    const isEventless = kind !== 'initial' && rules.every(({ events }) => events[0] === 'always');
    this.edges.push({ id, kind, source: stateId(from), target: stateId(to), rules, isEventless });
  }

  #notes(transition: AnyTransitionDefinition): string[] {
    const named = transitionDescriptions(transition).flatMap(({ name, description }) =>
      description === null ? [] : [`${name}: ${word(description, this.#language)}`],
    );
    return transition.description === undefined ? named : [transition.description, ...named];
  }

  /** Events that have the same guard and actions share a line. */
  #rules(ownerId: string, transitions: Transitions): Rule[] {
    const rules = new Map<string, Rule & { events: string[]; notes: string[] }>();
    for (const transition of transitions) {
      const [guard, actions] = [guardOf(transition), actionNames(transition.actions)];
      // A transition that does nothing is there to keep an outer state from taking the event.
      if (actions.length === 0 && !transition.target?.length) actions.push('nothing');
      const key = JSON.stringify([guard, actions, transition.eventType === '']);
      const rule = rules.get(key) ?? {
        id: `${ownerId}.${rules.size}`,
        events: [],
        guard,
        actions,
        notes: [],
      };
      const event = eventName(transition.source.machine, transition.eventType);
      if (!rule.events.includes(event)) rule.events.push(event);
      rule.notes = [...new Set([...rule.notes, ...this.#notes(transition)])];
      rules.set(key, rule);
      const ids = transition.target?.length ? [ownerId, rule.id] : [rule.id];
      this.marks.set(transition, [...(this.marks.get(transition) ?? []), ...ids]);
    }
    return [...rules.values()];
  }
}

const charts = {
  en: new WeakMap<AnyStateMachine, MachineChart>(),
  pt: new WeakMap<AnyStateMachine, MachineChart>(),
};

/** The language is that of its descriptions. */
export function chartOf(machine: AnyStateMachine, language: Language = 'en'): MachineChart {
  let chart = charts[language].get(machine);
  if (chart === undefined) {
    const reader = new ChartReader(language);
    chart = { root: reader.read(machine.root), edges: reader.edges, marks: reader.marks };
    charts[language].set(machine, chart);
  }
  return chart;
}

/** A state and all within it, outermost first. */
export function statesIn(state: ChartState): ChartState[] {
  return [state, ...state.children.flatMap(statesIn)];
}

/** Whether the state called `innerId` is `outer` or lies within it. */
export function contains(outer: ChartState, innerId: string): boolean {
  return outer.id === innerId || outer.children.some((child) => contains(child, innerId));
}

/** The name of a component heads its chart, since one machine may serve under several. */
export function namedChart(machine: AnyStateMachine, name?: string, language?: Language): Chart {
  const { root, edges } = chartOf(machine, language);
  return { root: name === undefined ? root : { ...root, name: visible(name) }, edges };
}

/** A state's name, and for a collapsed group how many states it holds. */
export function titleOf({ name, hidden }: ChartState): string {
  return hidden === undefined ? name : `${name} +${hidden}`;
}

export const HISTORY_SIGNS: Partial<Record<ChartState['kind'], string>> = { history: 'H', deepHistory: 'H*' };

export function ruleText({ events, guard, actions }: Rule): string {
  const condition = guard === null ? '' : ` [${guard}]`;
  return events.join(', ') + condition + (actions.length === 0 ? '' : ` / ${actions.join(', ')}`);
}
