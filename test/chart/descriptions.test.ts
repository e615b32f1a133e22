import { describe, expect, it } from 'vitest';
import { and, createMachine, not } from 'xstate';
import { eventDescription, stateDescription, transitionDescriptions } from '../../src/chart/descriptions.ts';
import { boot, systems } from '../../src/index.ts';
import { join, word } from '../../src/messages/phrase.ts';

describe('descriptions', () => {
  const phrase = join(['Shut.']);
  const door = createMachine({
    meta: {
      guards: { isLocked: 'The bolt is in.' },
      events: { push: 'Someone pushes.', knock: { other: 1 } },
    },
    initial: 'shut',
    states: {
      shut: {
        meta: { description: phrase },
        on: { push: { guard: and([not('isLocked'), { type: 'isOiled' }]), target: 'open' } },
      },
      open: { description: 'Open.', always: 'shut' },
    },
  });
  const { shut, open } = door.root.states;

  it('are read from a state, as a string or a phrase', () => {
    expect([shut, open, door.root].map(stateDescription)).toEqual([phrase, 'Open.', null]);
  });

  it("are found for a transition's event and for each guard within its guard", () => {
    expect(transitionDescriptions(shut.transitions.get('push')[0])).toEqual([
      { kind: 'event', name: 'push', description: 'Someone pushes.' },
      { kind: 'guard', name: 'isLocked', description: 'The bolt is in.' },
      { kind: 'guard', name: 'isOiled', description: null },
    ]);
    expect(transitionDescriptions(open.always[0])).toEqual([]);
  });

  it('are not made of whatever else is in meta', () => {
    expect(['knock', 'constructor'].map((type) => eventDescription(door, type))).toEqual([null, null]);
  });
});

const statesOf = (node) => [node, ...Object.values(node.states).flatMap(statesOf)];
const transitionsOf = (node) => [...[...node.transitions.values()].flat(), ...(node.always ?? [])];

describe.each(systems.flatMap(({ name, programs }) => programs.map((program) => [name, program])))(
  '%s, with program %s,',
  (system, program) => {
    const states = Object.values(boot({ system, program }).wiring.components).flatMap(({ machine }) =>
      statesOf(machine.root),
    );
    const transitions = states.flatMap(transitionsOf);
    const parts = [
      ...states.map((state) => ({ name: state.id, description: stateDescription(state) })),
      ...transitions.flatMap(transitionDescriptions),
    ];

    it('describes each state, guard and event in one line', () => {
      const isOneLine = ({ description }) => description !== null && /^.{5,110}\.$/.test(word(description));
      expect(parts.length).toBeGreaterThan(10);
      expect(parts.filter((part) => !isOneLine(part))).toEqual([]);
    });

    it('describes each in Portuguese too', () => {
      const isUntranslated = ({ description }) => word(description, 'pt') === word(description, 'en');
      expect(parts.filter(isUntranslated)).toEqual([]);
    });

    it('gives each guard a name that needs no parameters', () => {
      const isNamed = (guard) => typeof guard === 'string' || guard.guards?.every(isNamed) === true;
      const unnamed = transitions.filter(({ guard }) => guard !== undefined && !isNamed(guard));
      expect(unnamed.map(({ source, eventType }) => `${source.id} ${eventType}`)).toEqual([]);
    });
  },
);
