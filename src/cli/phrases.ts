import { phrases, type Text, type Worder } from '../messages/phrase.ts';

export const say = phrases('cli', {
  // Targets
  commandLine: { en: 'command line', pt: 'linha de comando' },
  badOption: {
    en: ({ setting }: { setting: string }) => `--option ${setting}: write it as name=value`,
    pt: ({ setting }) => `--option ${setting}: escreva no formato nome=valor`,
  },
  unknownTarget: {
    en: ({ target, advice }: { target: string; advice: Text }, word: Worder) =>
      `"${target}" is neither a system nor a file. ${word(advice)}`,
    pt: ({ target, advice }, word) => `"${target}" não é um sistema nem um arquivo. ${word(advice)}`,
  },
  emptyFolder: {
    en: ({ folder }: { folder: string }) =>
      `${folder}: there are no .yaml, .yml or .json scenarios in this folder`,
    pt: ({ folder }) => `${folder}: não há cenários .yaml, .yml ou .json nesta pasta`,
  },
  unknownSuite: {
    en: ({ target, advice }: { target: string; advice: Text }, word: Worder) =>
      `unknown suite "${target}". ${word(advice)}`,
    pt: ({ target, advice }, word) => `suíte desconhecida "${target}". ${word(advice)}`,
  },
  flagNeedsSystem: {
    en: ({ flag, scenario }: { flag: string; scenario: string }) =>
      `${flag} goes with a system's name; a scenario such as ${scenario} says that itself`,
    pt: ({ flag, scenario }) =>
      `${flag} se usa com o nome de um sistema; um cenário como ${scenario} já diz isso`,
  },
  rulesIgnored: {
    en: ({ target }: { target: string }) =>
      `${target} is an assignment, and only "test" and "grade" hold a program to what it forbids`,
    pt: ({ target }) => `${target} é um trabalho, e só "test" e "grade" cobram o que ele proíbe`,
  },
  onlyOneScenario: {
    en: ({ purpose, count }: { purpose: string; count: number }) =>
      `${purpose} takes one scenario, and ${count} were given`,
    pt: ({ purpose, count }) => `${purpose} aceita um só cenário, e foram dados ${count}`,
  },
  // Running, playing and exporting
  interrupted: {
    en: ({ time }: { time: string }) => `interrupted at ${time}`,
    pt: ({ time }) => `interrompido em ${time}`,
  },
  savedUntilThen: {
    en: ({ file }: { file: string }) => `${file} holds the run until then`,
    pt: ({ file }) => `${file} guarda a execução até esse ponto`,
  },
  needsTerminal: {
    en: ({ target }: { target: string }) =>
      `play needs a terminal, and none is attached. Without one, use: keyloom run ${target}`,
    pt: ({ target }) =>
      `play precisa de um terminal, e não há nenhum. Sem terminal, use: keyloom run ${target}`,
  },
  recorded: {
    en: ({ file }: { file: string }) => `Recorded. Replay it with: keyloom replay ${file}`,
    pt: ({ file }) => `Gravado. Para reproduzir: keyloom replay ${file}`,
  },
  replayCutShort: {
    en: ({ file, time }: { file: string; time: string }) =>
      `${file} is cut short; it was replayed up to its last whole line, at ${time}`,
    pt: ({ file, time }) => `${file} está cortado; foi reproduzido até a última linha inteira, em ${time}`,
  },
  endsEarlier: {
    en: ({ file, time }: { file: string; time: string }) => `${file} ends at ${time}`,
    pt: ({ file, time }) => `${file} termina em ${time}`,
  },
  exportCutShort: {
    en: ({ file }: { file: string }) => `${file} is cut short; it was exported up to its last whole line`,
    pt: ({ file }) => `${file} está cortado; foi exportado até a última linha inteira`,
  },
  longForMermaid: {
    en: ({ limit, length }: { limit: number; length: number }) =>
      `Mermaid draws at most ${limit} characters by default, and this has ${length}; choose a part with --from and --to`,
    pt: ({ limit, length }) =>
      `por padrão o Mermaid desenha no máximo ${limit} caracteres, e aqui há ${length}; escolha um trecho com --from e --to`,
  },
  // Findings
  finding: {
    en: ({ kind, time, message }: { kind: string; time: string; message: string }) =>
      `${kind} at ${time}: ${message}`,
    pt: ({ kind, time, message }) => `${kind} em ${time}: ${message}`,
  },
  strict: {
    en: ({ kinds }: { kinds: readonly string[] }) =>
      `--strict allows no finding, and this run has: ${kinds.join(', ')}`,
    pt: ({ kinds }) => `--strict não admite avisos de execução, e nesta há: ${kinds.join(', ')}`,
  },
});
