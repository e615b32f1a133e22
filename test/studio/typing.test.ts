import { expect, it, onTestFinished } from 'vitest';
import { setLanguage } from '../../src/studio/language.ts';
import { contextRows } from '../../src/studio/session/context-rows.ts';
import { keysOfText, namedKey } from '../../src/studio/session/typing.ts';

const keys = { to: 'keyboard', named: { Return: 10, 'A-Return': 11, F0: 12 } };

it.each([
  [{ key: 'Backspace' }, '<BS>'],
  [{ key: 'x', ctrlKey: true }, '<C-x>'],
  [{ key: 'F10' }, '<F0>'],
  [{ key: 'Enter', shiftKey: true }, '<Return>'],
  [{ key: 'Enter', altKey: true }, '<A-Return>'],
  [{ key: 'a' }, undefined],
  [{ key: 'Dead' }, undefined],
  [{ key: '/', ctrlKey: true, altKey: true }, undefined],
  [{ key: 'v', ctrlKey: true }, undefined],
  [{ key: 'Tab' }, undefined],
  [{ key: 'Tab', shiftKey: true }, undefined],
  [{ key: 'F5' }, undefined],
])('reads the press %j as %s', (press, key) => {
  expect(namedKey({ ctrlKey: false, ...press }, keys)).toBe(key);
});

it('types text by character, with accents joined, and names what has no key', () => {
  expect(keysOfText('c\u0327ã€\r\n', keys)).toEqual({ typed: ['ç', 'ã', '<Enter>'], refused: ['€'] });
});

it('lists a context by path, with what changed', () => {
  const same = { count: 1, cells: Array(99).fill(0) };
  expect(contextRows({ field: { text: 'ab' }, ...same }, { field: { text: 'a' }, ...same })).toEqual([
    { path: 'field.text', value: '"ab"', was: '"a"' },
    { path: 'count', value: '1', was: undefined },
    { path: 'cells', value: '[99 items…]', was: undefined },
  ]);
});

it('counts a long list in the reader’s language, and still sees that it has changed', () => {
  setLanguage('pt');
  onTestFinished(() => setLanguage('en'));
  expect(contextRows({ cells: Array(99).fill(1) }, { cells: Array(99).fill(0) })).toEqual([
    { path: 'cells', value: '[99 itens…]', was: '[99 itens…]' },
  ]);
});
