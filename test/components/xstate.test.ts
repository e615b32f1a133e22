import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import {
  createActor,
  createMachine,
  fromCallback,
  fromEventObservable,
  fromObservable,
  fromPromise,
  fromTransition,
} from 'xstate';
import manifest from '../../package.json' with { type: 'json' };
import { checkActor } from '../../src/components/xstate/check.ts';
import { kindOfLogic } from '../../src/components/xstate/logic.ts';
import { versionRefusal, XSTATE_RANGE } from '../../src/components/xstate/version.ts';
import { ROOT } from '../support/cli.ts';

describe("XState's internals", () => {
  it('are used in one folder', () => {
    const users = ['src', 'devices', 'machines']
      .flatMap((top) =>
        readdirSync(join(ROOT, top), { recursive: true, encoding: 'utf8' }).map((name) => join(top, name)),
      )
      .filter((file) => /\.tsx?$/.test(file))
      .filter((file) =>
        /(?<![\w#])_(nodes|transitions|snapshot|relay|parent|actorScope|processingStatus)\b|actionExecutor/.test(
          readFileSync(join(ROOT, file), 'utf8'),
        ),
      );
    expect(users.length).toBeGreaterThan(2);
    expect(users.filter((file) => !file.startsWith(join('src', 'components', 'xstate')))).toEqual([]);
  });

  it('are missed by name', () => {
    const actor = createActor(createMachine({}));
    checkActor(actor);
    delete actor.system._relay;
    expect(() => checkActor(actor)).toThrow(/an actor's system\._relay/);
  });

  it('tell each kind of logic, and take a wrapped body for one that is unknown', () => {
    const made = [fromPromise, fromCallback, fromObservable, fromEventObservable, fromTransition].map(
      (from) => from(() => undefined),
    );
    const wrapped = { ...made[0], start: (...args) => made[0].start(...args) };
    expect([...made, wrapped].map(kindOfLogic)).toEqual([
      'promise',
      'callback',
      'observable',
      'eventObservable',
      'reducer',
      'custom',
    ]);
  });
});

describe('the range of XState', () => {
  it('is the peer dependency, and is all that is accepted', () => {
    expect([manifest.peerDependencies.xstate, 'xstate' in manifest.dependencies]).toEqual([
      XSTATE_RANGE,
      false,
    ]);
    const versions = ['4.38.3', '5.18.2', XSTATE_RANGE.slice(1), '5.100.0', '5.34.0-beta.1', '6.0.0'];
    expect(versions.filter((version) => versionRefusal(version) === undefined)).toEqual([
      '5.19.0',
      '5.100.0',
    ]);
  });
});
