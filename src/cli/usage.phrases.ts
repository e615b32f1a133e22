import { type Phrase, phrases, type Worder } from '../messages/phrase.ts';
import { counted, countedPt } from '../text/counted.ts';

const PLACEHOLDERS_PT: Readonly<Record<string, string>> = {
  assignment: 'trabalho',
  command: 'comando',
  component: 'componente',
  count: 'número',
  duration: 'duração',
  event: 'evento',
  file: 'arquivo',
  files: 'arquivos',
  folder: 'pasta',
  format: 'formato',
  group: 'grupo',
  language: 'idioma',
  level: 'nível',
  moves: 'passos',
  name: 'nome',
  'name=value': 'nome=valor',
  number: 'número',
  options: 'opções',
  page: 'página',
  path: 'caminho',
  size: 'tamanho',
  state: 'estado',
  system: 'sistema',
  target: 'alvo',
  text: 'texto',
  time: 'tempo',
  type: 'tipo',
};

interface Systems {
  readonly names: readonly string[];
  readonly suites: readonly string[];
}

function systemLines({ names, suites }: Systems, titles: readonly string[], greeting: string): string {
  const lines = [
    names.join(', '),
    suites.map((suite) => `builtin:${suite}`).join(', '),
    `keyloom run ${names[0]} --keys "${greeting}" --record ${greeting.toLowerCase()}.jsonl`,
  ];
  const width = Math.max(...titles.map((title) => title.length));
  return lines.map((line, index) => `\n${titles[index]?.padEnd(width)} ${line}`).join('');
}

const guessEn = (guess?: string): string => (guess === undefined ? '' : `\n(Did you mean ${guess}?)`);
const guessPt = (guess?: string): string => (guess === undefined ? '' : `\n(Você quis dizer ${guess}?)`);

export const say = phrases('usage', {
  usageTitle: { en: 'Usage:', pt: 'Uso:' },
  optionsTitle: { en: 'Options:', pt: 'Opções:' },
  commandsTitle: { en: 'Commands:', pt: 'Comandos:' },
  placeholder: { en: ({ name }: { name: string }) => name, pt: ({ name }) => PLACEHOLDERS_PT[name] ?? name },
  repeatable: {
    en: ({ description }: { description: Phrase }, word: Worder) => `${word(description)} (repeatable)`,
    pt: ({ description }, word) => `${word(description)} (pode ser repetida)`,
  },
  systems: {
    en: (systems: Systems) => systemLines(systems, ['Systems:', 'Suites:', 'Try:'], 'Hello'),
    pt: (systems) => systemLines(systems, ['Sistemas:', 'Suítes:', 'Tente:'], 'Ola'),
  },
  missingArgument: {
    en: ({ name }: { name: Phrase }, word: Worder) => `missing required argument '${word(name)}'`,
    pt: ({ name }, word) => `falta o argumento obrigatório '${word(name)}'`,
  },
  missingValue: {
    en: ({ flag }: { flag: string }) => `option '${flag}' argument missing`,
    pt: ({ flag }) => `falta o valor da opção '${flag}'`,
  },
  unknownOption: {
    en: ({ flag, guess }: { flag: string; guess?: string }) => `unknown option '${flag}'${guessEn(guess)}`,
    pt: ({ flag, guess }) => `opção desconhecida '${flag}'${guessPt(guess)}`,
  },
  unknownCommand: {
    en: ({ name, guess }: { name: string; guess?: string }) => `unknown command '${name}'${guessEn(guess)}`,
    pt: ({ name, guess }) => `comando desconhecido '${name}'${guessPt(guess)}`,
  },
  excessArguments: {
    en: ({ command, expected, given }: { command: string; expected: number; given: number }) =>
      `too many arguments for '${command}'. Expected ${counted(expected, 'argument')} but got ${given}.`,
    pt: ({ command, expected, given }) =>
      `argumentos demais para '${command}': ele aceita ${countedPt(expected, 'argumento')} e recebeu ${given}.`,
  },
});
