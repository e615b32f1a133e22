/** What the guards and events of the CP/M charts mean. The two line editors take most keys alike. */
import { descriptions } from '../../src/components/chart/described.ts';
import { phrases } from '../../src/messages/phrase.ts';

export const KEY_GUARDS = descriptions(
  phrases('cpm.keyGuards', {
    isCr: { en: 'The key is Return.', pt: 'A tecla é Return.' },
    isLf: { en: 'The key is line feed.', pt: 'A tecla é line feed.' },
    isCrOrLf: {
      en: 'The key is Return or line feed, which end the line.',
      pt: 'A tecla é Return ou line feed, que encerram a linha.',
    },
    isNul: { en: 'The key is NUL, which is passed over.', pt: 'A tecla é NUL, que é ignorada.' },
    isTab: { en: 'The key is Tab.', pt: 'A tecla é Tab.' },
    isBs: {
      en: 'The key is Backspace, which rubs a character out.',
      pt: 'A tecla é Backspace, que apaga um caractere da tela.',
    },
    isDel: {
      en: 'The key is DEL, which deletes a character and echoes it.',
      pt: 'A tecla é DEL, que remove um caractere e o ecoa.',
    },
    isBsOrDel: { en: 'The key is Backspace or DEL.', pt: 'A tecla é Backspace ou DEL.' },
    isBsOfOnlyByte: {
      en: 'The key is Backspace, and the line has one character.',
      pt: 'A tecla é Backspace, e a linha tem um só caractere.',
    },
    isDelOfOnlyByte: {
      en: 'The key is DEL, and the line has one character.',
      pt: 'A tecla é DEL, e a linha tem um só caractere.',
    },
    hasNothingToDelete: {
      en: 'The key is Backspace or DEL, and the line is empty.',
      pt: 'A tecla é Backspace ou DEL, e a linha está vazia.',
    },
    isCtrlC: {
      en: 'The key is Ctrl-C, which warm-boots from an empty line.',
      pt: 'A tecla é Ctrl-C, que em uma linha vazia faz a partida a quente.',
    },
    isCtrlE: {
      en: 'The key is Ctrl-E, which starts a new row within the line.',
      pt: 'A tecla é Ctrl-E, que continua a linha na fileira de baixo.',
    },
    isCtrlP: {
      en: 'The key is Ctrl-P, which flips the printer switch.',
      pt: 'A tecla é Ctrl-P, que inverte a chave da impressora.',
    },
    isCtrlR: {
      en: 'The key is Ctrl-R, which types the line again.',
      pt: 'A tecla é Ctrl-R, que reescreve a linha.',
    },
    isCtrlU: {
      en: 'The key is Ctrl-U, which drops the line and starts a new row.',
      pt: 'A tecla é Ctrl-U, que descarta a linha e começa outra fileira.',
    },
    isCtrlX: {
      en: 'The key is Ctrl-X, which rubs the whole line out.',
      pt: 'A tecla é Ctrl-X, que apaga a linha inteira.',
    },
    fillsBuffer: {
      en: "This key takes the buffer's last place.",
      pt: 'Esta tecla ocupa o último lugar do buffer.',
    },
    hasNoRoom: { en: 'The line has no room for this key.', pt: 'A linha não tem espaço para esta tecla.' },
    isEchoOn: {
      en: 'The caller wants the line shown as it is typed.',
      pt: 'Quem chamou quer que a linha apareça ao ser digitada.',
    },
  }),
);

export const EVENTS = descriptions(
  phrases('cpm.events', {
    CONIN: {
      en: 'A program waits for one key from the console.',
      pt: 'Um programa espera uma tecla do console.',
    },
    CONOUT: { en: 'Bytes for the console.', pt: 'Bytes para o console.' },
    LIST: { en: 'Bytes for the printer.', pt: 'Bytes para a impressora.' },
    key: { en: 'The key that was asked for.', pt: 'A tecla que foi pedida.' },
    print: { en: 'Function 2, for each byte of a text.', pt: 'A função 2, para cada byte de um texto.' },
    readBuffer: { en: 'Function 10: read an edited line.', pt: 'Função 10: ler uma linha editada.' },
    warmBoot: { en: 'CP/M starts afresh.', pt: 'O CP/M recomeça.' },
    BLINE: { en: "Read a line into the caller's buffer.", pt: 'Ler uma linha para o buffer de quem chamou.' },
    BBLINE: {
      en: "Read a line into SYSLIB's own buffer.",
      pt: 'Ler uma linha para o buffer da própria SYSLIB.',
    },
    INLINE: { en: 'Read a line, with or without echo.', pt: 'Ler uma linha, com ou sem eco.' },
    returned: { en: 'The routine that was called has ended.', pt: 'A rotina que foi chamada terminou.' },
  }),
);
