import { expect, it } from 'vitest';
import { firstForm, isSameSearch, prepareSearch } from '../../src/studio/explore-form.ts';
import { benchWith, fileOf } from './support.ts';

const showing = (letter) => `  MOV #'${letter}',HFFDC\nidle: BR idle\n`;
const expecting = (letter) =>
  `system: cesar\nload: [show.ced]\nsteps:\n  - wait: 1ms\n  - expect: { screen: [${letter}] }\n`;

async function withScenario() {
  const parts = await benchWith({ 'a.yaml': expecting('A'), 'show.ced': showing('A') });
  return { ...parts, form: firstForm(parts.studio.guideOf()) };
}

it('explores an opened scenario, and not the usual race, after its program has been edited', async () => {
  const { studio, bench, form } = await withScenario();
  const before = prepareSearch(studio, form);
  bench.change('show.ced', { text: showing('B') });
  const { origin, setup } = prepareSearch(studio, form);
  expect(origin.scenario.steps).toEqual(before.origin.scenario.steps);
  expect([setup.sources.map(({ text }) => text), studio.hasUnbootedEdits]).toEqual([[showing('B')], false]);
});

it('does not take the search of one scenario for that of another with the same program', async () => {
  const { studio, form } = await withScenario();
  const request = prepareSearch(studio, form);
  expect(isSameSearch(studio, form, request)).toBe(true);
  await studio.open([fileOf('b.yaml', expecting('B')), fileOf('show.ced', showing('A'))]);
  expect(isSameSearch(studio, form, request)).toBe(false);
});

it('does not take the search of one race for that of another', async () => {
  const { studio } = await benchWith();
  const form = firstForm(studio.guideOf());
  const request = prepareSearch(studio, form);
  studio.restart();
  const forms = [form, { ...form, keys: 'ab' }, { ...form, within: '1s' }];
  expect(forms.map((one) => isSameSearch(studio, one, request))).toEqual([true, false, false]);
});
