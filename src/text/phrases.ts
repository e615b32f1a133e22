import { phrases, type Text, type Worder } from '../messages/phrase.ts';

export const say = phrases('text', {
  nothing: { en: 'nothing', pt: 'nada' },
  // Limits
  tooDeep: {
    en: ({ limit }: { limit: number }) => `it is nested more than ${limit} levels deep`,
    pt: ({ limit }) => `há mais de ${limit} níveis de aninhamento`,
  },
  tooManyValues: {
    en: ({ limit }: { limit: number }) => `it holds more than ${limit} values`,
    pt: ({ limit }) => `há mais de ${limit} valores`,
  },
  tooManyAliased: {
    en: ({ limit }: { limit: number }) => `it holds more than ${limit} values, counting each use of an alias`,
    pt: ({ limit }) => `há mais de ${limit} valores, contando cada uso de um alias`,
  },
  // Faults in data
  text: { en: 'text', pt: 'um texto' },
  number: { en: 'a number', pt: 'um número' },
  wholeNumber: { en: 'a whole number', pt: 'um número inteiro' },
  boolean: { en: 'true or false', pt: 'true ou false' },
  list: { en: 'a list', pt: 'uma lista' },
  fields: { en: 'a set of fields', pt: 'um conjunto de campos' },
  unknownField: {
    en: ({ field, advice }: { field: string; advice: Text }, word: Worder) =>
      `unknown field "${field}". ${word(advice)}`,
    pt: ({ field, advice }, word) => `campo desconhecido "${field}". ${word(advice)}`,
  },
  missingField: {
    en: ({ wanted }: { wanted: Text }, word: Worder) => `this field is missing; it takes ${word(wanted)}`,
    pt: ({ wanted }, word) => `falta este campo, que recebe ${word(wanted)}`,
  },
  wrongType: {
    en: ({ wanted, found }: { wanted: Text; found: Text }, word: Worder) =>
      `expected ${word(wanted)}, found ${word(found)}`,
    pt: ({ wanted, found }, word) => `esperava-se ${word(wanted)}, mas há ${word(found)}`,
  },
  quoteHashes: {
    en: 'Put text that starts with # in quotes',
    pt: 'Ponha entre aspas um texto que começa com #',
  },
  outOfRange: {
    en: ({ rule, found }: { rule: Text; found: string }, word: Worder) =>
      `it must be ${word(rule)}, not ${found}`,
    pt: ({ rule, found }, word) => `deve ser ${word(rule)}, e não ${found}`,
  },
  atLeast: {
    en: ({ bound }: { bound: string }) => `at least ${bound}`,
    pt: ({ bound }) => `no mínimo ${bound}`,
  },
  atMost: {
    en: ({ bound }: { bound: string }) => `at most ${bound}`,
    pt: ({ bound }) => `no máximo ${bound}`,
  },
  moreThan: {
    en: ({ bound }: { bound: string }) => `more than ${bound}`,
    pt: ({ bound }) => `maior que ${bound}`,
  },
  lessThan: {
    en: ({ bound }: { bound: string }) => `less than ${bound}`,
    pt: ({ bound }) => `menor que ${bound}`,
  },
  fromZod: {
    en: ({ en }: { en: string; pt: string }) => en,
    pt: ({ pt }) => pt,
  },
  // Differences
  anythingBut: {
    en: ({ value }: { value: string }) => `anything but ${value}`,
    pt: ({ value }) => `qualquer coisa menos ${value}`,
  },
  oneOf: {
    en: ({ values }: { values: string }) => `one of ${values}`,
    pt: ({ values }) => `um de ${values}`,
  },
  differs: {
    en: ({ path, found, wanted }: { path: string; found: Text; wanted: Text }, word: Worder) =>
      `${path} is ${word(found)}, expected ${word(wanted)}`,
    pt: ({ path, found, wanted }, word) => `${path} é ${word(found)}; esperava-se ${word(wanted)}`,
  },
  lacksField: {
    en: ({ path, found, field }: { path: string; found: Text; field: string }, word: Worder) =>
      `${path} is ${word(found)}, expected it to have "${field}"`,
    pt: ({ path, found, field }, word) => `${path} é ${word(found)}; esperava-se que tivesse "${field}"`,
  },
  isMissing: {
    en: ({ path, wanted }: { path: string; wanted: string }) => `${path} is missing, expected ${wanted}`,
    pt: ({ path, wanted }) => `falta ${path}; esperava-se ${wanted}`,
  },
});
