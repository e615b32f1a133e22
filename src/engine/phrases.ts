import { phrases, type Text, type Worder } from '../messages/phrase.ts';

export const say = phrases('engine', {
  unknownSystem: {
    en: ({ name, advice }: { name: string; advice: Text }, word: Worder) =>
      `unknown system "${name}". ${word(advice)}`,
    pt: ({ name, advice }, word) => `sistema desconhecido "${name}". ${word(advice)}`,
  },
  ownSystem: {
    en: ({ choices }: { choices: Text }, word: Worder) =>
      `${word(choices)} For a system or machine of your own, name its file with --module (in the library, give \`systems\`).`,
    pt: ({ choices }, word) =>
      `${word(choices)} Para um sistema ou máquina seus, indique o arquivo com --module (na biblioteca, passe \`systems\`).`,
  },
  noEvent: {
    en: ({ system, name, advice }: { system: string; name: string; advice: Text }, word: Worder) =>
      `${system} has no event "${name}". ${word(advice)}`,
    pt: ({ system, name, advice }, word) => `${system} não tem o evento "${name}". ${word(advice)}`,
  },
  noCall: {
    en: ({ system, name, advice }: { system: string; name: string; advice: Text }, word: Worder) =>
      `${system} has no call "${name}". ${word(advice)}`,
    pt: ({ system, name, advice }, word) => `${system} não tem a chamada "${name}". ${word(advice)}`,
  },
  noKey: {
    en: ({ system, key }: { system: string; key: string }) => `${system} has no key "${key}"`,
    pt: ({ system, key }) => `${system} não tem a tecla "${key}"`,
  },
  duration: {
    en: 'a duration is a number and a unit (us, ms, s, min, h or d), such as 200ms',
    pt: 'uma duração é um número e uma unidade (us, ms, s, min, h ou d), como 200ms',
  },
});
