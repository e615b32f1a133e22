import { phrases } from '../../../src/messages/phrase.ts';

const OPERANDS_PT: Readonly<Record<string, string>> = {
  label: 'rótulo',
  target: 'destino',
  operand: 'operando',
  source: 'origem',
  destination: 'destino',
};

const usageOf = (name: string, operands: readonly string[]): string => `${name} ${operands.join(',')}`.trim();

export const fixes = phrases('asmFix', {
  write: {
    en: ({ text }: { text: string }) => `Write ${text}.`,
    pt: ({ text }) => `Escreva ${text}.`,
  },
  commentNeeds: { en: 'A comment needs ";".', pt: 'Um comentário precisa de ";".' },
  range: {
    en: ({ min, max }: { min: number; max: number }) => `Use a value from ${min} to ${max}.`,
    pt: ({ min, max }) => `Use um valor de ${min} a ${max}.`,
  },
  // The file
  wrongFile: {
    en: 'Check that this is the right file: a CESAR source is plain text, usually named .ced.',
    pt: 'Confira se é o arquivo certo: um fonte do CESAR é texto puro, em geral com a extensão .ced.',
  },
  giveSource: {
    en: 'Give the .ced file, or disassemble this one.',
    pt: 'Informe o arquivo .ced, ou desmonte este.',
  },
  startWithFirst: { en: 'Start with the first.', pt: 'Comece pelo primeiro.' },
  lowerOrigin: {
    en: 'The last address is HFFFF. Lower the ORG above, or reserve less.',
    pt: 'O último endereço é HFFFF. Diminua o ORG acima, ou reserve menos.',
  },
  // Lines and labels
  closeString: {
    en: "End it with '. An apostrophe is an item of its own: '''.",
    pt: "Feche-o com '. Um apóstrofo é um item à parte: '''.",
  },
  rename: { en: 'Rename it.', pt: 'Dê-lhe outro nome.' },
  renameAs: {
    en: ({ name }: { name: string }) => `Rename it: ${name}, for example.`,
    pt: ({ name }) => `Dê-lhe outro nome: ${name}, por exemplo.`,
  },
  renameOne: {
    en: 'Rename one of them. Letter case makes no difference.',
    pt: 'Mude o nome de um deles. Maiúsculas e minúsculas não fazem diferença.',
  },
  renameFromHex: {
    en: ({ name }: { name: string }) =>
      `Rename the symbol so that it does not look like a number: ${name}, for example.`,
    pt: ({ name }) => `Dê ao símbolo um nome que não pareça um número: ${name}, por exemplo.`,
  },
  fewerSymbols: { en: 'Use fewer labels and constants.', pt: 'Use menos rótulos e constantes.' },
  labelNextLine: { en: 'Move the label to the next line.', pt: 'Passe o rótulo para a linha seguinte.' },
  // Directives
  equForm: { en: 'Write "name: EQU value".', pt: 'Escreva "nome: EQU valor".' },
  equName: {
    en: 'Put the name on the same line: "name: EQU value".',
    pt: 'Ponha o nome na mesma linha: "nome: EQU valor".',
  },
  oneValue: {
    en: 'Give one value. A comment needs ";".',
    pt: 'Dê um só valor. Um comentário precisa de ";".',
  },
  orgForm: {
    en: 'Write it with no spaces inside, as in ORG H8000.',
    pt: 'Escreva-o sem espaços no meio, como em ORG H8000.',
  },
  addressRange: { en: 'Use one from 0 to 65535 (HFFFF).', pt: 'Use um de 0 a 65535 (HFFFF).' },
  useList: {
    en: ({ directive }: { directive: string }) =>
      `Use ${directive} for a list. An expression has no spaces inside, and a comment needs ";".`,
    pt: ({ directive }) =>
      `Para uma lista, use ${directive}. Uma expressão não tem espaços no meio, e um comentário precisa de ";".`,
  },
  listOrReserve: { en: 'List them, or reserve space with [n].', pt: 'Liste-os, ou reserve espaço com [n].' },
  restOnNextLine: {
    en: 'Put the rest in a DAB or DAW on the next line, or behind ";".',
    pt: 'Ponha o resto em um DAB ou DAW na linha seguinte, ou depois de ";".',
  },
  apostropheItem: {
    en: "Write the apostrophe as an item of its own: 'it',''','s'.",
    pt: "Escreva o apóstrofo como um item à parte: 'd',''','agua'.",
  },
  wordsHoldMore: { en: 'DW and DAW hold words.', pt: 'DW e DAW guardam palavras.' },
  wordForAddress: {
    en: ({ text }: { text: string }) => `Write DW for an address, or DAB ${text} if one byte is meant.`,
    pt: ({ text }) => `Escreva DW para um endereço, ou DAB ${text} se quer mesmo um só byte.`,
  },
  positiveSize: { en: 'Use a size of 1 or more.', pt: 'Use um tamanho de 1 ou mais.' },
  deleteEmpty: { en: 'Delete it: it reserves nothing.', pt: 'Apague-o: ele não reserva nada.' },
  deleteOrSize: { en: 'Delete it, or give a size.', pt: 'Apague-o, ou dê um tamanho.' },
  // Instructions
  usage: {
    en: ({ name, operands }: { name: string; operands: readonly string[] }) =>
      `Write "${usageOf(name, operands)}".`,
    pt: ({ name, operands }) =>
      `Escreva "${usageOf(
        name,
        operands.map((one) => OPERANDS_PT[one] ?? one),
      )}".`,
  },
  spaceSplits: {
    en: 'A space inside an operand splits it, and a comment needs ";".',
    pt: 'Um espaço no meio de um operando o divide em dois, e um comentário precisa de ";".',
  },
  jumpIndirect: {
    en: ({ register }: { register: string }) => `Write (${register}) to go to the address that it holds.`,
    pt: ({ register }) => `Escreva (${register}) para ir ao endereço que ele contém.`,
  },
  linkIsR7: {
    en: 'An ordinary call and its return use R7.',
    pt: 'Uma chamada comum e o seu retorno usam R7.',
  },
  anyRegister: { en: 'Write one of R0 to R7.', pt: 'Escreva um registrador de R0 a R7.' },
  labelTarget: {
    en: 'Put a label on the target and name it here.',
    pt: 'Ponha um rótulo no destino e use-o aqui.',
  },
  nearbyJump: {
    en: ({ target }: { target: string }) => `Branch to a nearby JMP ${target}.`,
    pt: ({ target }) => `Desvie para um JMP ${target} próximo.`,
  },
  flagsOnce: {
    en: 'Name each of N, Z, V and C at most once.',
    pt: 'Use N, Z, V e C no máximo uma vez cada.',
  },
  nameIndex: {
    en: ({ text }: { text: string }) =>
      `Define "name: EQU ${text}" after the symbols it uses, and index with the name.`,
    pt: ({ text }) => `Defina "nome: EQU ${text}" depois dos símbolos que ele usa, e indexe com o nome.`,
  },
  hashCharacter: {
    en: ({ text }: { text: string }) => `Write #${text} for the character itself.`,
    pt: ({ text }) => `Escreva #${text} para o próprio caractere.`,
  },
  // Values
  displayShows: { en: 'The display shows only H20 to H7E.', pt: 'O visor só mostra de H20 a H7E.' },
  notAscii: { en: 'It is not ASCII.', pt: 'Ele não é ASCII.' },
  useAscii: {
    en: 'Use ASCII characters, or write the code as a number.',
    pt: 'Use caracteres ASCII, ou escreva o código como um número.',
  },
  stringInDab: {
    en: "Keep a string in a DAB: text: DAB 'abc',0",
    pt: "Guarde um string em um DAB: texto: DAB 'abc',0",
  },
  numberOrSymbol: { en: 'Write a number or a symbol.', pt: 'Escreva um número ou um símbolo.' },
  digitsAfterH: {
    en: 'Put hexadecimal digits after it, or rename the symbol.',
    pt: 'Ponha dígitos hexadecimais depois dele, ou mude o nome do símbolo.',
  },
  defineAbove: {
    en: 'Move its definition above this line.',
    pt: 'Passe a definição para antes desta linha.',
  },
  lowerCaseCode: {
    en: ({ code }: { code: number }) => `Write ${code} for the lower-case letter.`,
    pt: ({ code }) => `Escreva ${code} para a letra minúscula.`,
  },
  inSteps: {
    en: 'Work it out in steps, with an EQU for each.',
    pt: 'Calcule por etapas, com um EQU para cada uma.',
  },
  otherDivisor: { en: 'Divide by something else.', pt: 'Divida por outro valor.' },
  finishExpression: {
    en: 'Finish the expression, with no space inside it.',
    pt: 'Complete a expressão, sem espaços no meio.',
  },
  nameExpression: {
    en: ({ text }: { text: string }) =>
      `Only EQU can start with a number or a character: define "name: EQU ${text}" and use the name.`,
    pt: ({ text }) =>
      `Só o EQU pode começar por um número ou caractere: defina "nome: EQU ${text}" e use o nome.`,
  },
  oneSign: { en: 'Write it with one operator, as in x-1.', pt: 'Escreva-o com um só operador, como em x-1.' },
  // Likely slips
  declareWord: {
    en: 'Declare it with DW: below HFFC0, every access takes two bytes.',
    pt: 'Declare-o com DW: abaixo de HFFC0, todo acesso usa dois bytes.',
  },
  storeAtAddress: {
    en: ({ text }: { text: string }) =>
      `Write ${text}, without #, to store at that address. The destination is the last operand.`,
    pt: ({ text }) => `Escreva ${text}, sem #, para guardar nesse endereço. O destino é o último operando.`,
  },
  dropHash: {
    en: 'To read what is at an address, write it without #.',
    pt: 'Para ler o que está em um endereço, escreva-o sem #.',
  },
  hashValue: {
    en: ({ text }: { text: string }) => `Write #${text} for the value itself.`,
    pt: ({ text }) => `Escreva #${text} para o próprio valor.`,
  },
});
