/** What can only be said of a machine when its search is over. */
import { type Text, word } from '../../messages/phrase.ts';
import { closest } from '../../text/suggest.ts';
import { hasBody } from '../xstate/logic.ts';
import { eventOf } from './declarations.ts';
import type { TreeDefinition } from './definition.ts';
import { advice, unfollowed } from './phrases.ts';
import { canTake, declarationFor, eventTypesOf, missingDelaysOf, quoted } from './survey.ts';

function unsentEvents({ survey, met, declared }: TreeDefinition): string[] {
  return declared.events === undefined ? survey.events.filter((type) => !met.rootEventTypes.has(type)) : [];
}

/** A misspelt event is dropped, and the one that was meant is never tried. Any other may be noise on purpose. */
function misspeltEvents({ declared, survey, met, machines }: TreeDefinition): Text[] {
  const { machine, events = [] } = declared;
  const listed = [...new Set(events.flat().map((event) => eventOf(event).type))];
  const neverGot = (types: readonly string[]): string[] =>
    types.filter((type) => !met.eventTypes.has(type) && !listed.includes(type));
  const unsent = neverGot(survey.events);
  const sent = listed
    .filter((type) => unsent.length > 0 && !canTake(machine, type))
    .map((type) => ({ type, meant: closest(type, unsent) ?? unsent.join(', ') }));
  // The children of a machine are many, and so are the events that they ignore.
  const unheard = neverGot([...machines].flatMap(eventTypesOf));
  const emitted = [...met.emittedTypes].flatMap((type) => {
    const meant = [...machines].some((one) => canTake(one, type)) ? undefined : closest(type, unheard);
    return meant === undefined ? [] : [{ type, meant }];
  });
  return [...sent, ...emitted].map((slip) => unfollowed.unknownEvent(slip));
}

function misspeltReplies({ declared, met }: TreeDefinition): Text[] {
  return [...met.received].flatMap(([actor, received]) => {
    const { replies, repliesAtOnce } = declared.actors?.[actor] ?? {};
    const keys = Object.keys({ ...replies, ...repliesAtOnce });
    const unused = keys.filter((key) => !received.has(key));
    return [...received].flatMap((type) => {
      const key = keys.includes(type) ? undefined : closest(type, unused);
      return key === undefined ? [] : [unfollowed.unknownReply({ actor, key, type })];
    });
  });
}

/** Why the search, though it ran to its end, did not cover what the user meant. */
export function gapsOf(definition: TreeDefinition, isFirstCall: boolean): Text[] {
  const { declared, survey, met, outerVariables } = definition;
  const { remote = [], mustHandle = [] } = declared;
  const handled = survey.machines.flatMap(eventTypesOf);
  const { unfollowed: told } = outerVariables;
  outerVariables.look();
  return [
    ...outerVariables.unfollowed.filter((one) => !told.some((other) => word(other) === word(one))),
    ...met.lateSends.values(),
    ...survey.missing.map((name) => unfollowed.noLogic({ name })),
    ...[...new Set([...definition.machines].flatMap(missingDelaysOf))].map((name) =>
      unfollowed.noDelay({ name }),
    ),
    ...misspeltEvents(definition),
    ...misspeltReplies(definition),
    ...remote
      .filter((name) => !met.actorNames.has(name) && !survey.actors.some(({ names }) => names.has(name)))
      .map((name) => unfollowed.unknownRemote({ name })),
    ...mustHandle
      .filter((type) => !met.eventTypes.has(type) && !handled.includes(type) && !definition.events.has(type))
      .map((type) => unfollowed.unknownMustHandle({ type })),
    ...(isFirstCall && unsentEvents(definition).length > 0 ? [unfollowed.noEvents()] : []),
  ];
}

/** The events and actors that are still to be declared, and the declaration to paste. */
export function adviceFor(definition: TreeDefinition): Text[] {
  const { declared, survey, met } = definition;
  const isDeclared = (names: Iterable<string>): boolean =>
    [...names].some((name) => Object.hasOwn(declared.actors ?? {}, name));
  const named = survey.actors.filter(({ kind, names }) => hasBody(kind) && !isDeclared(names));
  const actors = new Map([...named.map(({ name, kind }) => [name, kind] as const), ...met.undeclared]);
  const events = unsentEvents(definition);
  const lines = [
    ...(events.length === 0 ? [] : [`events: [${events.map(quoted).join(', ')}],`]),
    ...(actors.size === 0
      ? []
      : ['actors: {', ...Array.from(actors, ([name, kind]) => `  ${declarationFor(name, kind)},`), '},']),
  ];
  if (lines.length === 0) return [];
  const names = Array.from(actors, ([name, kind]) => `${name} (${kind})`).join(', ');
  return [
    ...(events.length === 0 ? [] : [advice.events({ types: events.join(', ') })]),
    ...(actors.size === 0 ? [] : [advice.actors({ names })]),
    advice.paste({ lines: lines.map((line) => `  ${line}`).join('\n') }),
  ];
}
