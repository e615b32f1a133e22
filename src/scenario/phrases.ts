import { phrases, type Text, type Worder } from '../messages/phrase.ts';

/** The parser speaks only English. These say its commonest faults in Portuguese, by their codes. */
const YAML_FAULTS_PT: Readonly<Record<string, string>> = {
  BAD_DQ_ESCAPE: 'há uma barra invertida inválida entre aspas; use apóstrofos',
  BAD_INDENT: 'o recuo está errado, ou falta fechar um colchete ou uma chave',
  BAD_SCALAR_START: 'um texto que começa assim precisa de aspas',
  BLOCK_AS_IMPLICIT_KEY:
    'há dois campos na mesma linha ou um recuo errado; um texto com ": " precisa de aspas',
  MISSING_CHAR: 'falta um caractere, como aspas, vírgula, hífen ou dois-pontos',
  MULTILINE_IMPLICIT_KEY: 'faltam os dois-pontos e o espaço depois do nome de um campo',
  TAB_AS_INDENT: 'o recuo deve ser feito com espaços, e não com tabulações',
  UNEXPECTED_TOKEN: 'há algo inesperado aqui',
};

export const say = phrases('scenario', {
  // The file
  notText: { en: 'this is not a scenario: it is not text', pt: 'isto não é um cenário: não é texto' },
  garbled: {
    en: ({ sample }: { sample: string }) =>
      `this line is not UTF-8, so the whole file was read as Windows-1252, which gives "${sample}". Save it as UTF-8`,
    pt: ({ sample }) =>
      `esta linha não é UTF-8, por isso o arquivo todo foi lido como Windows-1252, o que dá "${sample}". Salve-o em UTF-8`,
  },
  isRecording: {
    en: 'this is a recording, not a scenario; replay it',
    pt: 'isto é uma gravação, e não um cenário; use replay',
  },
  noScenario: {
    en: 'there is no scenario here: expected fields such as "system" and "steps", or a list of scenarios',
    pt: 'não há um cenário aqui: esperavam-se campos como "system" e "steps", ou uma lista de cenários',
  },
  tooManyScenarios: {
    en: ({ limit }: { limit: number }) => `a file may hold at most ${limit} scenarios`,
    pt: ({ limit }) => `um arquivo pode ter no máximo ${limit} cenários`,
  },
  givenTwice: {
    en: ({ key }: { key: string }) => `"${key}" is given twice`,
    pt: ({ key }) => `"${key}" aparece duas vezes`,
  },
  yamlTooLong: {
    en: ({ limit }: { limit: number }) =>
      `YAML is limited to 8 MB and ${limit} tokens; split the file, or write it as JSON`,
    pt: ({ limit }) =>
      `o limite do YAML é de 8 MB e ${limit} símbolos; divida o arquivo ou escreva-o em JSON`,
  },
  tooManyAliases: {
    en: ({ limit }: { limit: number }) => `it has more than ${limit} aliases`,
    pt: ({ limit }) => `há mais de ${limit} aliases`,
  },
  unknownAlias: {
    en: ({ name }: { name: string }) =>
      `the alias *${name} has no anchor &${name} before it. Put text that starts with * in quotes`,
    pt: ({ name }) =>
      `o alias *${name} não tem uma âncora &${name} antes dele. Ponha entre aspas um texto que começa com *`,
  },
  severalDocuments: {
    en: 'write several scenarios as a list, not with ---',
    pt: 'escreva vários cenários como uma lista, e não com ---',
  },
  notYaml: {
    en: ({ cause }: { cause: string; code: string }) => `this is not valid YAML or JSON: ${cause}`,
    pt: ({ cause, code }) =>
      `isto não é YAML nem JSON válido: ${YAML_FAULTS_PT[code] ?? 'há um erro de sintaxe'} (${cause})`,
  },
  nonBreakingSpace: {
    en: 'This line has a non-breaking space; type a plain one',
    pt: 'Esta linha tem um espaço não separável; digite um espaço comum',
  },
  backticks: { en: 'Remove the lines of backticks', pt: 'Remova as linhas de crases' },
  // What it boots
  noProgram: {
    en: ({ system, program, advice }: { system: string; program: string; advice: Text }, word: Worder) =>
      `${system} has no program "${program}". ${word(advice)}`,
    pt: ({ system, program, advice }, word) => `${system} não tem o programa "${program}". ${word(advice)}`,
  },
  loadsNothing: {
    en: ({ system }: { system: string }) => `${system} loads no files`,
    pt: ({ system }) => `${system} não carrega arquivos`,
  },
  tooManyFiles: {
    en: ({ limit }: { limit: number }) => `at most ${limit} files can be loaded`,
    pt: ({ limit }) => `podem ser carregados no máximo ${limit} arquivos`,
  },
  noReader: {
    en: ({ name }: { name: string }) => `cannot read "${name}": no way to read files was given`,
    pt: ({ name }) => `não é possível ler "${name}": não foi dado um meio de ler arquivos`,
  },
  notAnAddress: {
    en: ({ text }: { text: string }) => `"${text}" is not an address: write 0 to 65535, or 0x0000 to 0xFFFF`,
    pt: ({ text }) => `"${text}" não é um endereço: escreva de 0 a 65535, ou de 0x0000 a 0xFFFF`,
  },
  decimalOrHex: {
    en: ({ address }: { address: number }) =>
      `${address} could be decimal or hexadecimal here; write both ends with 0x, or both in decimal`,
    pt: ({ address }) =>
      `${address} pode ser decimal ou hexadecimal aqui; escreva os dois extremos com 0x, ou os dois em decimal`,
  },
  backwardRange: {
    en: ({ range }: { range: string }) => `the range ${range} ends before it starts`,
    pt: ({ range }) => `a faixa ${range} termina antes de começar`,
  },
  // Steps
  noVerb: {
    en: ({ verbs }: { verbs: readonly string[] }) => `a step needs one of ${verbs.join(', ')}`,
    pt: ({ verbs }) => `um passo precisa de um destes: ${verbs.join(', ')}`,
  },
  severalVerbs: {
    en: ({ verbs }: { verbs: readonly string[] }) =>
      `a step does one thing, but this has ${verbs.join(' and ')}; start each with "- "`,
    pt: ({ verbs }) =>
      `um passo faz uma só coisa, mas este tem ${verbs.join(' e ')}; comece cada um com "- "`,
  },
  oneSpan: {
    en: '"within" or "throughout", but not both, may stand beside an "expect"',
    pt: '"within" ou "throughout", mas não ambos, só podem acompanhar um "expect"',
  },
  onlyForCalls: { en: '"with" and "await" belong to a call', pt: '"with" e "await" só valem em um call' },
  noLane: { en: 'a race needs a lane', pt: 'um race precisa de ao menos uma lista em lanes' },
  tooManySteps: {
    en: ({ limit }: { limit: number }) => `a file may hold at most ${limit} steps and keys`,
    pt: ({ limit }) => `um arquivo pode ter no máximo ${limit} passos e teclas`,
  },
  tooLong: {
    en: 'a scenario may last at most 30 days of simulated time',
    pt: 'um cenário pode durar no máximo 30 dias de tempo simulado',
  },
  // Keys
  noKeyboard: {
    en: ({ system }: { system: string }) => `${system} has no keyboard`,
    pt: ({ system }) => `${system} não tem teclado`,
  },
  silentKeys: {
    en: ({ system, keys }: { system: string; keys: string }) => `${system} gets nothing from ${keys}`,
    pt: ({ system, keys }) => `${system} não recebe nada de ${keys}`,
  },
  foreignKeys: {
    en: ({ system, keys }: { system: string; keys: string }) =>
      `${system} cannot take ${keys}, which may show as other characters`,
    pt: ({ system, keys }) => `${system} não aceita ${keys}, que podem aparecer como outros caracteres`,
  },
  rawKeyTooBig: {
    en: ({ name }: { name: string }) => `the raw key <${name}> is out of range: codes go up to 0xff`,
    pt: ({ name }) => `a tecla <${name}> está fora da faixa: os códigos vão até 0xff`,
  },
  unknownKey: {
    en: ({ name, advice }: { name: string; advice: Text }, word: Worder) =>
      `unknown key <${name}>. ${word(advice)} Write <lt> for a plain "<".`,
    pt: ({ name, advice }, word) =>
      `tecla desconhecida <${name}>. ${word(advice)} Para um "<" comum, escreva <lt>.`,
  },
  keyGuess: {
    en: ({ guess }: { guess: string }) => `Did you mean <${guess}>?`,
    pt: ({ guess }) => `Você quis dizer <${guess}>?`,
  },
  keyChoices: {
    en: ({ keys }: { keys: string }) => `The keys are ${keys}.`,
    pt: ({ keys }) => `As teclas são ${keys}.`,
  },
});
