import { expect, it } from 'vitest';
import { explore, replay, systems as builtIn } from '../../src/index.ts';
import { word } from '../../src/messages/phrase.ts';
import { computers } from '../../src/studio/machines/index.ts';
import { Studio } from '../../src/studio/studio.ts';
import { turnstile as parts } from '../support/sixth-computer/studio.ts';
import { turnstile } from '../support/sixth-computer/system.ts';
import { fileOf, runFor, storeWith, type } from './support.ts';

const systems = [...builtIn, turnstile];
const CHECK = 'nobody leaves an empty room';
const newStudio = () =>
  new Studio({ systems, computers: [...computers, parts], store: storeWith(), firstSystem: 'turnstile' });
const findingsOf = ({ findings }) => findings.map(({ kind, message }) => [kind, word(message)]);

it('shows a computer’s own view, and only on that computer', () => {
  const studio = newStudio();
  studio.view = 'room';
  type(studio.session, '++');
  expect(studio.shownView.render().props.children).toBe('2 in the room');
  studio.selectSystem('pi');
  expect(studio.views.map(({ id }) => id)).not.toContain('room');
});

it('asks its check as the machine runs, and keeps what it saw in a saved recording', () => {
  const { session } = newStudio();
  type(session, '+-');
  expect(session.findings).toEqual([]);
  type(session, '--');
  expect(findingsOf(session)).toEqual([[CHECK, '-1 people are inside']]);
  expect(replay(session.branch.save().text, { systems }).findings).toMatchObject([{ kind: CHECK }]);
});

it('gives a branch the findings of its own past, and none of what it left behind', () => {
  const { session } = newStudio();
  runFor(session, 20);
  type(session, `${'+-'.repeat(100)}-`, 40);
  const [main, [{ atUs }]] = [session.branch, session.findings];
  const countAfterTypingAt = (timeUs) => {
    session.switchTo(main);
    session.seekTime(timeUs);
    type(session, '+');
    return session.findings.length;
  };
  expect([atUs - 1, atUs + 1].map(countAfterTypingAt)).toEqual([0, 1]);
});

it('asks its check in a search, and docks the counterexample once', async () => {
  const steps = [{ race: { lanes: [[{ type: '+' }], [{ type: '-' }]] } }];
  const { violations } = explore({ system: 'turnstile', steps }, { systems });
  const studio = newStudio();
  await studio.open([fileOf('found.jsonl', violations[0].recording)]);
  expect(findingsOf(studio.session)).toEqual([[CHECK, '-1 people are inside']]);
});
