import { phrases, type Text, type Worder } from '../../../src/messages/phrase.ts';

export const warnings = phrases('asmWarning', {
  tooManyWarnings: {
    en: ({ limit }: { limit: number }) => `more than ${limit} warnings; the rest are left out`,
    pt: ({ limit }) => `mais de ${limit} avisos; os demais foram omitidos`,
  },
  repeated: {
    en: ({ message, count, lines }: { message: Text; count: number; lines: string }, word: Worder) =>
      `${word(message)} (${count} times; lines ${lines})`,
    pt: ({ message, count, lines }, word) => `${word(message)} (${count} vezes; linhas ${lines})`,
  },
  // Labels and directives
  labelIsInstruction: {
    en: ({ label }: { label: string }) => `the label ${label} is also an instruction`,
    pt: ({ label }) => `o rótulo ${label} também é uma instrução`,
  },
  tableFull: {
    en: ({ limit }: { limit: number }) =>
      `Daedalus keeps ${limit} symbols: this one and all after it stay undefined`,
    pt: ({ limit }) => `o Daedalus guarda ${limit} símbolos: este e os seguintes ficam indefinidos`,
  },
  equWithoutLabel: {
    en: 'EQU has no label, and defines nothing',
    pt: 'este EQU não tem rótulo, e não define nada',
  },
  equJoins: {
    en: ({ text, value }: { text: string; value: number }) =>
      `EQU joins its operands into ${text}, which is ${value}`,
    pt: ({ text, value }) => `EQU junta os operandos em ${text}, que vale ${value}`,
  },
  equSignCharacter: {
    en: ({ text }: { text: string }) =>
      `Daedalus may take the sign in ${text} for an operator, as it does '+' and '-'`,
    pt: ({ text }) => `o Daedalus pode tomar o sinal em ${text} por um operador, como faz com '+' e '-'`,
  },
  labelBeforeOrg: {
    en: ({ label, address }: { label: string; address: string }) =>
      `${label} gets the address before the ORG, ${address}`,
    pt: ({ label, address }) => `${label} recebe o endereço de antes do ORG, ${address}`,
  },
  afterReservation: {
    en: 'nothing after a reservation is assembled',
    pt: 'nada depois de uma reserva é montado',
  },
  afterNumber: {
    en: 'nothing after a number that starts a line is assembled',
    pt: 'nada depois de um número que inicia a linha é montado',
  },
  twoQuotes: {
    en: "'' ends one string and starts the next: no apostrophe is assembled",
    pt: "'' termina um string e começa outro: nenhum apóstrofo é montado",
  },
  symbolInByte: {
    en: ({ value }: { value: number }) =>
      `DB keeps a symbol in one byte (${value}), which is too small for most addresses`,
    pt: ({ value }) => `DB guarda um símbolo em um só byte (${value}), pouco para a maioria dos endereços`,
  },
  emptyReservation: {
    en: '[0] reserves nothing, and at address 0 Daedalus rejects it',
    pt: '[0] não reserva nada, e no endereço 0 o Daedalus o rejeita',
  },
  // Operands
  jumpToRegister: {
    en: ({ name }: { name: string }) => `${name} to a register does nothing`,
    pt: ({ name }) => `${name} para um registrador não faz nada`,
  },
  sobCounter: {
    en: ({ text }: { text: string }) => `${text} is not a register, so this SOB counts in R0`,
    pt: ({ text }) => `${text} não é um registrador, então este SOB conta em R0`,
  },
  expressionIndex: {
    en: ({ meant }: { meant: string }) =>
      `an expression as an index assembles as HFFFF in Daedalus, not as ${meant}`,
    pt: ({ meant }) => `o Daedalus monta uma expressão usada como índice como HFFFF, e não como ${meant}`,
  },
  bareAddress: {
    en: ({ text, address }: { text: string; address: string }) =>
      `${text} without # is an address: this uses the word at ${address}`,
    pt: ({ text, address }) => `${text} sem # é um endereço: isto usa a palavra que está em ${address}`,
  },
  // Values
  notAscii: {
    en: ({ character, encoding, bytes }: { character: string; encoding: string; bytes: string }) =>
      `${character} is not ASCII: in this ${encoding} file it assembles as ${bytes}`,
    pt: ({ character, encoding, bytes }) =>
      `${character} não é ASCII: neste arquivo em ${encoding} é montado como ${bytes}`,
  },
  wordOverflow: {
    en: ({ value }: { value: number }) => `${value} does not fit in a word, and assembles as 0`,
    pt: ({ value }) => `${value} não cabe em uma palavra, e é montado como 0`,
  },
  symbolLooksHex: {
    en: ({ text, value, line }: { text: string; value: number; line: number }) =>
      `${text} is read as the hexadecimal number ${value} here, not as the symbol of line ${line}`,
    pt: ({ text, value, line }) =>
      `aqui ${text} é lido como o número hexadecimal ${value}, e não como o símbolo da linha ${line}`,
  },
  upperCased: {
    en: ({ text, capital, code }: { text: string; capital: string; code: number }) =>
      `${text} assembles as ${capital} (${code}): Daedalus upper-cases expressions and EQU operands`,
    pt: ({ text, capital, code }) =>
      `${text} é montado como ${capital} (${code}): o Daedalus passa expressões e operandos de EQU para maiúsculas`,
  },
  unfinished: {
    en: ({ operator, result }: { operator: string; result: string }) =>
      `nothing follows "${operator}", so Daedalus uses -1 and this assembles as ${result}`,
    pt: ({ operator, result }) =>
      `não há nada depois de "${operator}", então o Daedalus usa -1 e isto é montado como ${result}`,
  },
  signedOperand: {
    en: ({ text, result }: { text: string; result: string }) =>
      `${text} has two signs in a row; it assembles as ${result}`,
    pt: ({ text, result }) => `${text} tem dois sinais seguidos; é montado como ${result}`,
  },
  // Likely slips
  wordInByte: {
    en: ({ name, line }: { name: string; line: number }) =>
      `${name} is one byte (line ${line}), and this writes a word: its low byte lands on whatever comes next`,
    pt: ({ name, line }) =>
      `${name} tem um só byte (linha ${line}), e isto escreve uma palavra: o byte baixo cai sobre o que vem depois`,
  },
  storeInImmediate: {
    en: ({ name, text }: { name: string; text: string }) =>
      `${text} is a constant, so this ${name} writes into the instruction itself`,
    pt: ({ name, text }) => `${text} é uma constante, então este ${name} escreve dentro da própria instrução`,
  },
  constantsCompared: {
    en: 'both operands are constants, so this CMP always gives the same result',
    pt: 'os dois operandos são constantes, então este CMP dá sempre o mesmo resultado',
  },
  constantTested: {
    en: 'the operand is a constant, so this TST always gives the same result',
    pt: 'o operando é uma constante, então este TST dá sempre o mesmo resultado',
  },
});
