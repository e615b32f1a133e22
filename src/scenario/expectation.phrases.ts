import { phrases, type Text, type Worder } from '../messages/phrase.ts';

export const say = phrases('expect', {
  expectsNothing: {
    en: 'it expects nothing, so it could never fail',
    pt: 'nada é esperado aqui, então isto nunca falharia',
  },
  alwaysHolds: {
    en: 'every possible value meets this, so it could never fail',
    pt: 'todo valor possível satisfaz isto, então nunca falharia',
  },
  neverMatches: {
    en: ({ value, advice }: { value: string; advice?: Text }, word: Worder) =>
      `no value here can match ${value}, so its "$not" could never fail${advice ? `. ${word(advice)}` : ''}`,
    pt: ({ value, advice }, word) =>
      `nenhum valor aqui pode ser ${value}, então o seu "$not" nunca falharia${advice ? `. ${word(advice)}` : ''}`,
  },
  unknownUnderNot: {
    en: ({ field, advice }: { field: string; advice: Text }, word: Worder) =>
      `unknown field "${field}", so its "$not" could never fail. ${word(advice)}`,
    pt: ({ field, advice }, word) =>
      `campo desconhecido "${field}", então o seu "$not" nunca falharia. ${word(advice)}`,
  },
  nothingReturned: {
    en: ({ wanted }: { wanted: string }) => `nothing has returned yet, expected ${wanted}`,
    pt: ({ wanted }) => `nada retornou ainda; esperava-se ${wanted}`,
  },
  stillOpen: {
    en: ({ call }: { call: string }) => `${call} has not returned`,
    pt: ({ call }) => `${call} não retornou`,
  },
  badPattern: {
    en: 'expected a regular expression, such as \\d\\d:\\d\\d',
    pt: 'esperava-se uma expressão regular, como \\d\\d:\\d\\d',
  },
  lacks: {
    en: ({ text }: { text: string }) => `the screen does not contain ${text}`,
    pt: ({ text }) => `o visor não contém ${text}`,
  },
  contains: {
    en: ({ text }: { text: string }) => `the screen should not contain ${text}`,
    pt: ({ text }) => `o visor não deveria conter ${text}`,
  },
  mismatch: {
    en: ({ pattern }: { pattern: string }) => `the screen does not match ${pattern}`,
    pt: ({ pattern }) => `o visor não segue o padrão ${pattern}`,
  },
  differs: { en: 'the screen differs', pt: 'o visor está diferente' },
  expected: { en: 'expected', pt: 'esperado' },
  shown: { en: 'shown', pt: 'mostrado' },
  noReturn: {
    en: ({ call, latest }: { call: string; latest?: string }) =>
      `expected a return from ${call}, but ${latest ? `the latest to return was ${latest}` : 'nothing has returned yet'}`,
    pt: ({ call, latest }) =>
      `esperava-se o retorno de ${call}, mas ${latest ? `a última a retornar foi ${latest}` : 'nada retornou ainda'}`,
  },
});
