/** What the charts in this folder say of themselves. */
import { phrases } from '../../src/messages/phrase.ts';

export const sayOfKeyTable = phrases('pi.keyTableChart', {
  keyTable: {
    en: 'Sorts keys between the terminal and the keyboard.',
    pt: 'Reparte as teclas entre o terminal e o teclado.',
  },
  ready: { en: 'The last key was not a carriage return.', pt: 'A última tecla não foi um retorno de carro.' },
  afterCarriageReturn: {
    en: 'A newline now belongs to the same Enter, and is dropped.',
    pt: 'Uma nova linha agora faz parte do mesmo Enter, e é descartada.',
  },
  isPageUp: { en: 'The key is PageUp.', pt: 'A tecla é PageUp.' },
  isPageDown: { en: 'The key is PageDown.', pt: 'A tecla é PageDown.' },
  isCarriageReturn: { en: 'The key is a carriage return.', pt: 'A tecla é um retorno de carro.' },
  isNewline: { en: 'The key is a newline.', pt: 'A tecla é uma nova linha.' },
  press: { en: 'The user presses a key.', pt: 'O usuário pressiona uma tecla.' },
});

export const sayOfReadLine = phrases('pi.readLineChart', {
  readLine: { en: 'Collects keys until Enter.', pt: 'Junta teclas até o Enter.' },
  idle: { en: 'No call is under way.', pt: 'Nenhuma chamada em curso.' },
  reading: {
    en: 'It shows the line so far, and waits for a key.',
    pt: 'Mostra a linha até aqui, e espera uma tecla.',
  },
  cursorLit: { en: 'The blinking cursor is shown.', pt: 'O cursor piscante está visível.' },
  cursorDark: { en: 'The blinking cursor is hidden.', pt: 'O cursor piscante está oculto.' },
  hasNoRoom: {
    en: "The caller's buffer has no bytes at all.",
    pt: 'O buffer de quem chamou não tem nenhum byte.',
  },
  isEnter: { en: 'The key is Enter.', pt: 'A tecla é Enter.' },
  isBackspace: { en: 'The key is Backspace.', pt: 'A tecla é Backspace.' },
  isNul: { en: 'The key has no character.', pt: 'A tecla não tem caractere.' },
  isFull: {
    en: 'The line has no room for another character.',
    pt: 'A linha não tem espaço para mais um caractere.',
  },
  ReadLine: { en: 'A program asks for a line.', pt: 'Um programa pede uma linha.' },
  key: { en: 'The key that was asked for.', pt: 'A tecla que foi pedida.' },
  alarm: { en: 'It is time for the cursor to blink.', pt: 'É hora de o cursor piscar.' },
});

export const sayOfShell = phrases('pi.shellChart', {
  shell: {
    en: 'Reads a line, and runs the command that begins it.',
    pt: 'Lê uma linha, e executa o comando que a inicia.',
  },
  welcoming: {
    en: 'It clears the terminal, and prints its welcome.',
    pt: 'Limpa o terminal, e imprime as boas-vindas.',
  },
  readingLine: {
    en: 'It has printed the prompt, and ReadLine is at work.',
    pt: 'Imprimiu o prompt, e ReadLine está trabalhando.',
  },
  lookingUp: { en: "It looks the line's first word up.", pt: 'Procura a primeira palavra da linha.' },
  runningCommand: {
    en: 'A command has run, and its output is being shown.',
    pt: 'Um comando rodou, e sua saída está sendo mostrada.',
  },
  complaining: { en: 'It says that there is no such command.', pt: 'Avisa que esse comando não existe.' },
  isEmpty: { en: 'Nothing was typed.', pt: 'Nada foi digitado.' },
  isInTable: { en: 'The first word names a command.', pt: 'A primeira palavra é o nome de um comando.' },
  isReset: { en: 'The first word is reset.', pt: 'A primeira palavra é reset.' },
  returned: { en: 'The routine that was called has ended.', pt: 'A rotina que foi chamada terminou.' },
});

export const sayOfTerminal = phrases('pi.terminalChart', {
  terminal: {
    en: 'A ring of lines, of which the screen shows a page.',
    pt: 'Um anel de linhas, do qual a tela mostra uma página.',
  },
  displayed: {
    en: 'The screen shows the latest lines as they are.',
    pt: 'A tela mostra as últimas linhas como elas estão.',
  },
  changed: {
    en: 'The ring has changed since it was last drawn.',
    pt: 'O anel mudou desde que foi desenhado.',
  },
  scrolledBack: { en: 'The screen shows earlier lines.', pt: 'A tela mostra linhas anteriores.' },
  hasHistory: { en: 'Some lines have scrolled off the top.', pt: 'Algumas linhas já saíram pelo topo.' },
  isLastPage: {
    en: 'One more page down reaches the latest lines.',
    pt: 'Mais uma página abaixo chega às últimas linhas.',
  },
  Print: { en: 'Text to add to the ring.', pt: 'Texto a acrescentar ao anel.' },
  TerminalClear: { en: 'The ring is to be emptied.', pt: 'O anel deve ser esvaziado.' },
  TerminalDisplay: {
    en: 'The cells that have changed are to be drawn.',
    pt: 'As células que mudaram devem ser desenhadas.',
  },
  showLine: {
    en: "ReadLine's unfinished line, to be shown after the text.",
    pt: 'A linha inacabada de ReadLine, a mostrar depois do texto.',
  },
  endLine: {
    en: "ReadLine's finished line, to join the text.",
    pt: 'A linha pronta de ReadLine, a juntar ao texto.',
  },
  blink: {
    en: "ReadLine's cursor is to be shown or hidden.",
    pt: 'O cursor de ReadLine deve aparecer ou sumir.',
  },
  pageUp: { en: 'The user asks for earlier lines.', pt: 'O usuário pede linhas anteriores.' },
  pageDown: { en: 'The user asks for later lines.', pt: 'O usuário pede linhas posteriores.' },
});
