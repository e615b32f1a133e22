import { expect, it } from 'vitest';
import { InputError, rewording, textOf } from '../../src/engine/errors.ts';
import { join, phrases, word } from '../../src/messages/phrase.ts';

const say = phrases('test', {
  empty: { en: ({ file }) => `${file} is empty`, pt: ({ file }) => `${file} está vazio` },
  at: { en: ({ file, time }) => `${file} at ${time}`, pt: ({ file, time }) => `${file} em ${time}` },
  hint: { en: 'Try again.', pt: 'Tente de novo.' },
});

it('words a phrase in either language, after it has crossed to a worker', () => {
  const phrase = structuredClone(join([say.empty({ file: 'a' }), say.hint()], '. '));
  expect(word(phrase)).toBe('a is empty. Try again.');
  expect(word(phrase, 'pt')).toBe('a está vazio. Tente de novo.');
});

it("writes a time with the language's decimal mark, and leaves a user's text that looks like one", () => {
  const phrase = say.at({ file: '1.5 ms', time: '248.9 ms' });
  expect(word(join([phrase]), 'pt')).toBe('1.5 ms em 248,9 ms');
  expect(word(phrase)).toBe('1.5 ms at 248.9 ms');
});

it('keeps an error in English for programs, and its phrase for people', () => {
  const fail = () => {
    throw new InputError(say.empty({ file: 'a' }));
  };
  let error;
  try {
    rewording((text) => join(['b:1: ', text]), fail);
  } catch (thrown) {
    error = thrown;
  }
  expect(error.message).toBe('b:1: a is empty');
  expect(word(textOf(error), 'pt')).toBe('b:1: a está vazio');
});
