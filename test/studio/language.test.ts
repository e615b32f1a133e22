import { expect, it } from 'vitest';
import { firstSpoken } from '../../src/studio/language.ts';

it.each([
  [[null, 'pt-BR', 'en-US'], 'pt'],
  [['en', 'pt-BR'], 'en'],
  [[null, 'es', 'PT-pt', 'en'], 'pt'],
  [['klingon', 'de'], 'en'],
])('speaks the first known language of %j', (tags, spoken) => {
  expect(firstSpoken(tags)).toBe(spoken);
});
