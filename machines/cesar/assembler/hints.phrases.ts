import { phrases } from '../../../src/messages/phrase.ts';

export const hints = phrases('asmHint', {
  // Values. `caught` is the part of the text that the advice repeats.
  hexPrefix: {
    en: ({ caught }: { caught: string }) => `Hexadecimal starts with H: write H${caught}.`,
    pt: ({ caught }) => `Um hexadecimal começa com H: escreva H${caught}.`,
  },
  hexSuffix: {
    en: ({ caught }: { caught: string }) => `The H goes first: write H${caught}.`,
    pt: ({ caught }) => `O H vem antes: escreva H${caught}.`,
  },
  signedHex: {
    en: 'Only decimal numbers take a sign: write it in decimal.',
    pt: 'Só números decimais têm sinal: escreva-o em decimal.',
  },
  binary: {
    en: 'There are no binary numbers: write it in decimal, or in hexadecimal after H.',
    pt: 'Não há números binários: escreva-o em decimal, ou em hexadecimal depois de H.',
  },
  fraction: {
    en: 'Numbers are whole, and have no separators.',
    pt: 'Os números são inteiros, e não têm separadores.',
  },
  wrongQuotes: {
    en: "Characters and strings go between plain apostrophes: 'a'.",
    pt: "Caracteres e strings ficam entre apóstrofos comuns: 'a'.",
  },
  emptyString: {
    en: "A string cannot be empty. An apostrophe is ''' and a space is ' '.",
    pt: "Um string não pode ser vazio. Um apóstrofo é ''' e um espaço é ' '.",
  },
  indirection: {
    en: ({ caught }: { caught: string }) => `Indirection is written with parentheses: (${caught}).`,
    pt: ({ caught }) => `O modo indireto se escreve com parênteses: (${caught}).`,
  },
  doubleIndirection: {
    en: ({ caught }: { caught: string }) => `There is no such mode: write (0(${caught})).`,
    pt: ({ caught }) => `Esse modo não existe: escreva (0(${caught})).`,
  },
  indirectSymbol: {
    en: ({ caught }: { caught: string }) =>
      `Only a register can be indirect: MOV ${caught},R0 and then use (R0).`,
    pt: ({ caught }) => `Só um registrador pode ser indireto: faça MOV ${caught},R0 e use (R0).`,
  },
  indexedValue: {
    en: ({ caught }: { caught: string }) =>
      `An indexed operand has no #, and is only for instructions: ${caught}.`,
    pt: ({ caught }) => `Um operando indexado não leva #, e só vale em instruções: ${caught}.`,
  },
  stackPointer: { en: 'The stack pointer is R6.', pt: 'O ponteiro da pilha é R6.' },
  programCounter: { en: 'The program counter is R7.', pt: 'O contador de programa é R7.' },
  modes: {
    en: 'The modes are Rn, (Rn)+, -(Rn), X(Rn), (Rn), ((Rn)+), (-(Rn)) and (X(Rn)), with R0 to R7.',
    pt: 'Os modos são Rn, (Rn)+, -(Rn), X(Rn), (Rn), ((Rn)+), (-(Rn)) e (X(Rn)), com R0 a R7.',
  },
  negatedSymbol: {
    en: ({ caught }: { caught: string }) =>
      `A symbol cannot be negated. Define "minus: EQU 0-${caught}" and use that.`,
    pt: ({ caught }) => `Um símbolo não pode ser negado. Defina "menos: EQU 0-${caught}" e use esse nome.`,
  },
  currentAddress: {
    en: 'There is no symbol for the current address: put a label on the line.',
    pt: 'Não há símbolo para o endereço atual: ponha um rótulo na linha.',
  },
  reservation: {
    en: 'To reserve space write DAB [n] or DAW [n], with no spaces inside and nothing else in the list.',
    pt: 'Para reservar espaço, escreva DAB [n] ou DAW [n], sem espaços no meio e sem mais nada na lista.',
  },
  colonInUse: {
    en: 'A label goes at the start of its line, and has no colon where it is used.',
    pt: 'Um rótulo fica no início da linha, e não leva dois-pontos onde é usado.',
  },
  parentheses: {
    en: 'Parentheses only go round a register, with no spaces inside the operand.',
    pt: 'Parênteses só envolvem um registrador, sem espaços no meio do operando.',
  },
  loneHash: { en: 'The value must touch the #, as in #5.', pt: 'O valor deve vir colado ao #, como em #5.' },
  anyValue: {
    en: "Write a number (10 or H0A), a character ('a'), a symbol, or symbol+number.",
    pt: "Escreva um número (10 ou H0A), um caractere ('a'), um símbolo, ou símbolo+número.",
  },
  strayCharacter: {
    en: ({ name }: { name: string }) =>
      `Remove the character ${name}: outside comments and strings, only ASCII is allowed.`,
    pt: ({ name }) => `Remova o caractere ${name}: fora de comentários e strings, só vale ASCII.`,
  },
  // Names
  registerAsValue: {
    en: 'A register cannot stand here: give a number or a label.',
    pt: 'Aqui não cabe um registrador: use um número ou um rótulo.',
  },
  registers: { en: 'The registers are R0 to R7.', pt: 'Os registradores vão de R0 a R7.' },
  maybeHex: {
    en: ({ caught }: { caught: string }) => `If this is hexadecimal, the H goes first: H${caught}.`,
    pt: ({ caught }) => `Se isto é hexadecimal, o H vem antes: H${caught}.`,
  },
  labelForm: {
    en: 'A label has only letters, digits and "_", and does not start with a digit.',
    pt: 'Um rótulo só tem letras sem acento, dígitos e "_", e não começa com um dígito.',
  },
  faultyDefinition: {
    en: 'EQU can use only what is defined, without error, on an earlier line.',
    pt: 'EQU só pode usar o que foi definido, sem erro, em uma linha anterior.',
  },
  twoLabels: {
    en: 'Of two labels on a line only the last counts: give each its own line.',
    pt: 'De dois rótulos na mesma linha, só o último vale: ponha cada um em sua linha.',
  },
  tableFull: {
    en: ({ limit }: { limit: number }) => `Daedalus keeps only the first ${limit} symbols: use fewer.`,
    pt: ({ limit }) => `O Daedalus só guarda os primeiros ${limit} símbolos: use menos.`,
  },
  hardwareName: {
    en: ({ name, address }: { name: string; address: string }) =>
      `No name is predefined. Add "${name}: EQU ${address}".`,
    pt: ({ name, address }) => `Nenhum nome é predefinido. Acrescente "${name}: EQU ${address}".`,
  },
  defineIt: {
    en: ({ name }: { name: string }) => `Define it as a label, or with "${name}: EQU value".`,
    pt: ({ name }) => `Defina-o como um rótulo, ou com "${name}: EQU valor".`,
  },
  symbolGuess: {
    en: ({ guess }: { guess: string }) => `Did you mean "${guess}"?`,
    pt: ({ guess }) => `Você quis dizer "${guess}"?`,
  },
  // Operations
  comment: { en: 'A comment starts with ";".', pt: 'Um comentário começa com ";".' },
  end: { en: 'There is no END: delete the line.', pt: 'Não existe END: apague a linha.' },
  lower: {
    en: 'Write BCS, which branches on unsigned "lower".',
    pt: 'Escreva BCS, que desvia se for "menor" sem sinal.',
  },
  higherOrSame: {
    en: 'Write BCC, which branches on unsigned "higher or same".',
    pt: 'Escreva BCC, que desvia se for "maior ou igual" sem sinal.',
  },
  call: { en: 'Write JSR R7,target.', pt: 'Escreva JSR R7,destino.' },
  missingInstruction: {
    en: ({ caught }: { caught: string }) => `The CESAR has no ${caught}: build it from other instructions.`,
    pt: ({ caught }) => `O CESAR não tem ${caught}: construa-o com outras instruções.`,
  },
  otherMachine: {
    en: ({ caught }: { caught: string }) =>
      `${caught} belongs to Neander, Ahmes or Ramses. The CESAR has MOV.`,
    pt: ({ caught }) => `${caught} é do Neander, do Ahmes ou do Ramses. O CESAR tem MOV.`,
  },
  dataDirectives: {
    en: 'Data is declared with DB, DW, DAB or DAW.',
    pt: 'Dados são declarados com DB, DW, DAB ou DAW.',
  },
  spaceAfter: {
    en: ({ name }: { name: string }) => `Put a space after ${name}.`,
    pt: ({ name }) => `Ponha um espaço depois de ${name}.`,
  },
  labelOrComment: {
    en: 'A label needs a colon after it, and a comment needs ";" before it.',
    pt: 'Um rótulo precisa de dois-pontos depois, e um comentário precisa de ";" antes.',
  },
  operationGuess: {
    en: ({ guess }: { guess: string }) => `Did you mean ${guess}? If it is a label, it needs a colon.`,
    pt: ({ guess }) => `Você quis dizer ${guess}? Se for um rótulo, faltam os dois-pontos.`,
  },
});
