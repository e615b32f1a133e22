import { phrases, type Text, type Worder } from '../../../src/messages/phrase.ts';

export const errors = phrases('asmError', {
  // The file
  sourceTooLarge: {
    en: ({ mebibytes }: { mebibytes: number }) => `a source can be at most ${mebibytes} MiB`,
    pt: ({ mebibytes }) => `um fonte pode ter no máximo ${mebibytes} MiB`,
  },
  isImage: { en: 'this is a memory image, not a source', pt: 'isto é uma imagem de memória, e não um fonte' },
  tooManyLines: {
    en: ({ limit }: { limit: number }) => `a source can have at most ${limit} lines`,
    pt: ({ limit }) => `um fonte pode ter no máximo ${limit} linhas`,
  },
  notText: { en: 'this is not text: it holds a zero byte', pt: 'isto não é texto: há um byte zero' },
  lineTooLong: {
    en: ({ limit }: { limit: number }) => `a line can have at most ${limit} characters`,
    pt: ({ limit }) => `uma linha pode ter no máximo ${limit} caracteres`,
  },
  tooManyErrors: {
    en: ({ limit }: { limit: number }) => `more than ${limit} errors; the rest are left out`,
    pt: ({ limit }) => `mais de ${limit} erros; os demais foram omitidos`,
  },
  pastMemory: {
    en: ({ bytes }: { bytes: number }) =>
      `this goes ${bytes} ${bytes === 1 ? 'byte' : 'bytes'} past the end of memory`,
    pt: ({ bytes }) => `isto passa ${bytes} ${bytes === 1 ? 'byte' : 'bytes'} do fim da memória`,
  },
  // Lines and labels
  unclosedString: { en: 'this string is not closed', pt: 'este string não foi fechado' },
  needsColon: {
    en: ({ label }: { label: string }) => `the label ${label} needs a colon that touches it`,
    pt: ({ label }) => `o rótulo ${label} precisa de dois-pontos logo após o nome`,
  },
  unknownOperation: {
    en: ({ text }: { text: string }) => `${text} is not an instruction or a directive`,
    pt: ({ text }) => `${text} não é uma instrução nem uma diretiva`,
  },
  badLabel: {
    en: ({ text }: { text: string }) => `${text} cannot be a label`,
    pt: ({ text }) => `${text} não pode ser um rótulo`,
  },
  labelIsFlag: {
    en: ({ text }: { text: string }) => `${text} is a flag, and cannot be a label`,
    pt: ({ text }) => `${text} é um código de condição, e não pode ser um rótulo`,
  },
  labelIsRegister: {
    en: ({ text }: { text: string }) => `${text} is a register, and cannot be a label`,
    pt: ({ text }) => `${text} é um registrador, e não pode ser um rótulo`,
  },
  definedTwice: {
    en: ({ name, line }: { name: string; line: number }) => `${name} is already defined on line ${line}`,
    pt: ({ name, line }) => `${name} já foi definido na linha ${line}`,
  },
  // Directives
  equWithoutValue: { en: 'EQU has no value', pt: 'falta o valor do EQU' },
  equSigned: { en: 'EQU does not take a signed number', pt: 'EQU não aceita um número com sinal' },
  equSignCharacter: {
    en: ({ text }: { text: string }) => `EQU takes the sign in ${text} for an operator`,
    pt: ({ text }) => `EQU toma o sinal em ${text} por um operador`,
  },
  orgOperands: { en: 'ORG takes one address', pt: 'ORG recebe um endereço' },
  noSuchAddress: {
    en: ({ address }: { address: number }) => `there is no address ${address}`,
    pt: ({ address }) => `não existe o endereço ${address}`,
  },
  oneValue: {
    en: ({ name }: { name: string }) => `${name} takes one value`,
    pt: ({ name }) => `${name} recebe um só valor`,
  },
  noValues: {
    en: ({ name }: { name: string }) => `${name} has no values`,
    pt: ({ name }) => `faltam os valores do ${name}`,
  },
  doesNotFit: {
    en: ({ value, room }: { value: number; room: Text }, word: Worder) =>
      `${value} does not fit in ${word(room)}`,
    pt: ({ value, room }, word) => `${value} não cabe em ${word(room)}`,
  },
  byte: { en: 'a byte', pt: 'um byte' },
  word: { en: 'a word', pt: 'uma palavra' },
  negativeSize: {
    en: ({ count }: { count: number }) => `cannot reserve ${count} items`,
    pt: ({ count }) => `não é possível reservar ${count} itens`,
  },
  emptyAtZero: { en: 'Daedalus rejects [0] at address 0', pt: 'o Daedalus rejeita [0] no endereço 0' },
  // Instructions
  operandCount: {
    en: ({ name, wanted, given }: { name: string; wanted: number; given: number }) =>
      `${name} takes ${['no operands', 'one operand', 'two operands'][wanted]}, but has ${given || 'none'}`,
    pt: ({ name, wanted, given }) =>
      `${name} ${['não recebe operandos', 'recebe um operando', 'recebe dois operandos'][wanted]}, mas ${given === 0 ? 'não tem nenhum' : 'tem ' + given}`,
  },
  needsRegister: {
    en: ({ name, text }: { name: string; text: string }) => `${name} needs a register here, not ${text}`,
    pt: ({ name, text }) => `${name} precisa de um registrador aqui, e não de ${text}`,
  },
  offsetRange: {
    en: ({ name, offset }: { name: string; offset: number }) =>
      `a number after ${name} is the offset itself, and ${offset} is not from -128 to 127`,
    pt: ({ name, offset }) =>
      `um número depois de ${name} é o próprio deslocamento, e ${offset} não está entre -128 e 127`,
  },
  outOfReach: {
    en: ({ target, ahead, name, reach }: { target: string; ahead: number; name: string; reach: number }) =>
      `${target} is ${Math.abs(ahead)} bytes ${ahead > 0 ? 'ahead' : 'back'}, and ${name} reaches ${reach}`,
    pt: ({ target, ahead, name, reach }) =>
      `${target} está ${Math.abs(ahead)} bytes ${ahead > 0 ? 'adiante' : 'atrás'}, e ${name} alcança ${reach}`,
  },
  notAFlag: {
    en: ({ letter }: { letter: string }) => `${letter} is not a flag`,
    pt: ({ letter }) => `${letter} não é um código de condição`,
  },
  flagTwice: {
    en: ({ letter }: { letter: string }) => `the flag ${letter} is named twice`,
    pt: ({ letter }) => `o código de condição ${letter} aparece duas vezes`,
  },
  // Values
  notOneCharacter: {
    en: ({ text, bytes }: { text: string; bytes: number }) =>
      `${text} is ${bytes} bytes, where one character is expected`,
    pt: ({ text, bytes }) => `${text} tem ${bytes} bytes, onde se espera um só caractere`,
  },
  characterAs: {
    en: ({ role }: { role: Text }, word: Worder) => `a character cannot be ${word(role)}`,
    pt: ({ role }, word) => `um caractere não pode ser ${word(role)}`,
  },
  size: { en: 'a size', pt: 'um tamanho' },
  index: { en: 'an index', pt: 'um índice' },
  branchTarget: { en: 'a branch target', pt: 'o destino de um desvio' },
  orgAddress: { en: 'an address for ORG', pt: 'o endereço de um ORG' },
  hugeNumber: {
    en: ({ text }: { text: string }) => `${text} is too large: it would crash Daedalus`,
    pt: ({ text }) => `${text} é grande demais: travaria o Daedalus`,
  },
  loneH: { en: 'a lone H would crash Daedalus', pt: 'um H sozinho travaria o Daedalus' },
  undefinedSymbol: {
    en: ({ name }: { name: string }) => `${name} is not defined`,
    pt: ({ name }) => `${name} não foi definido`,
  },
  definedLater: {
    en: ({ name, line, directive }: { name: string; line: number; directive: string }) =>
      `${name} is not defined until line ${line}, and ${directive} cannot look ahead`,
    pt: ({ name, line, directive }) =>
      `${name} só é definido na linha ${line}, e ${directive} não enxerga o que vem depois`,
  },
  unreadable: {
    en: ({ text }: { text: string }) => `cannot read ${text}`,
    pt: ({ text }) => `não é possível entender ${text}`,
  },
  twoOperators: {
    en: 'an expression can have only one operator',
    pt: 'uma expressão só pode ter um operador',
  },
  divisionByZero: {
    en: 'division by zero would crash Daedalus',
    pt: 'uma divisão por zero travaria o Daedalus',
  },
  startsWithNumber: {
    en: 'an expression must start with a symbol',
    pt: 'uma expressão deve começar por um símbolo',
  },
});
