/** What the charts in this folder say of themselves. */
import { phrases } from '../../src/messages/phrase.ts';

export const sayOfBdos = phrases('cpm.bdosChart', {
  bdos: { en: 'The console functions of the BDOS.', pt: 'As funções de console do BDOS.' },
  editor: { en: 'Prints text, and edits a line.', pt: 'Imprime texto, e edita uma linha.' },
  idle: { en: 'No line is being read.', pt: 'Nenhuma linha está sendo lida.' },
  reading: { en: 'Function 10 is reading a line.', pt: 'A função 10 está lendo uma linha.' },
  empty: { en: 'The line has no characters.', pt: 'A linha não tem caracteres.' },
  holdingText: { en: 'The line has some characters.', pt: 'A linha tem alguns caracteres.' },
  printer: {
    en: 'The switch that copies the console to the printer.',
    pt: 'A chave que copia o console para a impressora.',
  },
  off: { en: 'Only the console gets the output.', pt: 'Só o console recebe a saída.' },
  on: { en: 'The printer gets a copy of the output.', pt: 'A impressora recebe uma cópia da saída.' },
});

export const sayOfBios = phrases('cpm.biosChart', {
  bios: {
    en: 'The console and the printer, a byte at a time.',
    pt: 'O console e a impressora, um byte de cada vez.',
  },
  idle: { en: 'Nobody is waiting for a key.', pt: 'Ninguém espera uma tecla.' },
  awaitingKey: { en: 'CONIN is waiting for a key.', pt: 'CONIN espera uma tecla.' },
});

export const sayOfBline = phrases('cpm.blineChart', {
  bline: {
    en: "SYSLIB's two routines on top of function 10.",
    pt: 'As duas rotinas da SYSLIB sobre a função 10.',
  },
  idle: { en: 'No call is under way.', pt: 'Nenhuma chamada em curso.' },
  inBdos: { en: 'Function 10 is reading the line.', pt: 'A função 10 está lendo a linha.' },
  callersBuffer: {
    en: 'BLINE: the caller gave the size of the buffer.',
    pt: 'BLINE: quem chamou deu o tamanho do buffer.',
  },
  ownBuffer: { en: "BBLINE: the buffer is SYSLIB's own.", pt: 'BBLINE: o buffer é da própria SYSLIB.' },
  isWarmBoot: {
    en: 'The user pressed Ctrl-C on an empty line.',
    pt: 'O usuário teclou Ctrl-C em uma linha vazia.',
  },
  wantsCapitals: {
    en: 'The caller asked for the line in capitals.',
    pt: 'Quem chamou pediu a linha em maiúsculas.',
  },
});

export const sayOfDemo = phrases('cpm.demoChart', {
  demo: {
    en: 'A menu from which to try each line editor.',
    pt: 'Um menu para experimentar cada editor de linha.',
  },
  signingOn: { en: 'It prints its banner and its menu.', pt: 'Imprime seu cabeçalho e seu menu.' },
  warmBooting: { en: 'Ctrl-C has restarted it.', pt: 'Ctrl-C o reiniciou.' },
  choosing: { en: "BBLINE reads the user's choice.", pt: 'BBLINE lê a escolha do usuário.' },
  trying: {
    en: 'The chosen editor reads a line, which is then reported.',
    pt: 'O editor escolhido lê uma linha, que depois é mostrada.',
  },
  bline: { en: 'BLINE is reading.', pt: 'BLINE está lendo.' },
  bbline: { en: 'BBLINE is reading.', pt: 'BBLINE está lendo.' },
  inline: { en: 'INLINE is reading, with echo.', pt: 'INLINE está lendo, com eco.' },
  askingPassword: { en: 'INLINE is reading, with no echo.', pt: 'INLINE está lendo, sem eco.' },
  isWarmBoot: {
    en: 'The user pressed Ctrl-C on an empty line.',
    pt: 'O usuário teclou Ctrl-C em uma linha vazia.',
  },
  isBlank: { en: 'Nothing but spaces was typed.', pt: 'Só foram digitados espaços.' },
  choseBline: { en: 'The choice is BLINE.', pt: 'A escolha é BLINE.' },
  choseBbline: { en: 'The choice is BBLINE.', pt: 'A escolha é BBLINE.' },
  choseInline: { en: 'The choice is INLINE.', pt: 'A escolha é INLINE.' },
  chosePassword: { en: 'The choice is a password.', pt: 'A escolha é uma senha.' },
  choseKeys: {
    en: 'The choice is the list of editing keys.',
    pt: 'A escolha é a lista das teclas de edição.',
  },
});

export const sayOfInline = phrases('cpm.inlineChart', {
  inline: {
    en: "SYSLIB's own line editor, straight on the BIOS.",
    pt: 'O editor de linha da própria SYSLIB, direto sobre o BIOS.',
  },
  idle: { en: 'No call is under way.', pt: 'Nenhuma chamada em curso.' },
  reading: { en: 'It is reading a line.', pt: 'Está lendo uma linha.' },
  checkingEcho: { en: 'It looks at whether the caller wants echo.', pt: 'Verifica se quem chamou quer eco.' },
  echoing: { en: 'Each key is shown.', pt: 'Cada tecla é mostrada.' },
  secret: { en: 'The text is never shown.', pt: 'O texto nunca é mostrado.' },
});
