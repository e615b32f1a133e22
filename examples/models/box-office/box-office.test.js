import { explore } from 'keyloom';
import 'keyloom/vitest';
import { expect, test } from 'vitest';
import { mended, racy } from './box-office.js';

const steps = [{ race: { lanes: [[{ send: 'northCustomer' }], [{ send: 'southCustomer' }]] } }];

test('the racy office can sell its last seat twice', () => {
  expect(explore(racy, { steps })).toViolate('no seat is sold twice');
});

test('the mended office sells it once, whoever comes first', () => {
  expect(explore(mended, { steps })).toHoldInEveryOrdering();
});
