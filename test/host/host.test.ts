import { describe, expect, it } from 'vitest';
import { MAX_WAITING_CALLS } from '../../src/host/routines.ts';
import { InputError, recordScenario, replay, runScenario } from '../../src/index.ts';
import { call, onIdle } from '../support/calls.ts';

const print = (text) => call('print', { text });

describe('the idle host', () => {
  it('holds calls back while one blocks, and then makes them in order', () => {
    const steps = [call('inline'), print('one'), call('bbline'), print('two')];
    expect(onIdle('cpm', steps)).toMatchObject({ returns: [], console: '' });
    const result = onIdle('cpm', [...steps, { type: 'a<Enter>b<Enter>' }]);
    expect(result.returns.map(({ call }) => call)).toEqual(['inline', 'print', 'bbline', 'print']);
    expect(result.console).toBe('a\r\noneb\rtwo');
  });

  it('gives a routine the keys that were typed before it was called', () => {
    const { returns } = onIdle('pi', [{ type: 'a<Enter>b<Enter>' }, call('readLine'), call('readLine')]);
    expect(returns.map(({ line }) => line)).toEqual(['a', 'b']);
  });

  it('refuses calls beyond its queue, says so, and still makes the rest', () => {
    const prints = Array.from({ length: MAX_WAITING_CALLS + 1 }, () => print('.'));
    const result = onIdle('cpm', [call('inline', { echo: 0 }), ...prints, { type: '<Enter>' }]);
    expect(result.returns[0]).toEqual({ call: 'print', refused: true });
    expect(result.failures).toEqual([expect.stringContaining('more than 1000 calls')]);
    expect(result.console).toBe('.'.repeat(MAX_WAITING_CALLS));
  });

  it('is needed by a routine that reads keys', () => {
    expect(() => runScenario({ system: 'pi', steps: [call('readLine')] })).toThrow(/add "program: none"/);
  });

  it.for([{ size: 1.5 }, { size: 'big' }, { capitalize: 'yes' }, { sise: 5 }])(
    'is never handed %o',
    (args) => {
      expect(() => onIdle('cpm', [call('bline', args)])).toThrow(InputError);
    },
  );
});

describe.for(['pi', 'textvideo', 'cpm'])('the set-up in a recording of %s', (system) => {
  const replayedWith = (change) => {
    const [header, ...rest] = recordScenario({ system }).recording.split('\n');
    const { setup, ...fields } = JSON.parse(header);
    return replay([JSON.stringify({ ...fields, setup: { ...setup, ...change } }), ...rest].join('\n'));
  };

  it('is refused if its program is newer or unknown, or if it has a stray field', () => {
    expect(replayedWith({ program: 'demo', version: 1 }).ok).toBe(true);
    expect(() => replayedWith({ version: 99 })).toThrow(/newer Keyloom/);
    expect(() => replayedWith({ program: 'constructor' })).toThrow(InputError);
    expect(() => replayedWith({ extra: 1 })).toThrow(InputError);
  });
});
