import { describe, expect, it } from 'vitest';
import * as keyloom from '../../src/index.ts';
import { twoPhaseCommit } from '../support/two-phase-commit.js';

describe('two-phase commit', () => {
  it.each([
    [3, 288],
    [5, 8832],
  ])('with %i resource managers has %i states, all consistent', (managers, states) => {
    expect(keyloom.explore(twoPhaseCommit(keyloom, managers))).toMatchObject({
      ok: true,
      complete: true,
      states,
    });
  });
});
