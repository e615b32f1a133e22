/** What the charts in this folder say of themselves. */
import { phrases } from '../../src/messages/phrase.ts';

export const sayOfDemo = phrases('textvideo.demoChart', {
  demo: {
    en: 'A console that turns each line into TextVideo calls.',
    pt: 'Um console que transforma cada linha em chamadas do TextVideo.',
  },
  greeting: { en: 'It draws its banner.', pt: 'Desenha seu cabeçalho.' },
  prompting: { en: 'It draws the prompt.', pt: 'Desenha o prompt.' },
  awaitingKey: { en: 'It waits for a key.', pt: 'Espera uma tecla.' },
  echoing: { en: 'It writes the character that was typed.', pt: 'Escreve o caractere que foi digitado.' },
  findingCursor: {
    en: 'It asks the driver where the cursor is.',
    pt: 'Pergunta ao driver onde está o cursor.',
  },
  erasing: { en: 'It blanks the last character, and steps back.', pt: 'Apaga o último caractere, e recua.' },
  runningCommand: {
    en: "It makes the line's calls, one at a time.",
    pt: 'Faz as chamadas da linha, uma de cada vez.',
  },
  hasMoreCalls: {
    en: 'There is another call to make, or a result to report.',
    pt: 'Há outra chamada a fazer, ou um resultado a informar.',
  },
  isEnter: { en: 'The key is Enter.', pt: 'A tecla é Enter.' },
  canErase: {
    en: 'The key erases, and the line has a character.',
    pt: 'A tecla apaga, e a linha tem um caractere.',
  },
  isControl: { en: 'The key is a control character.', pt: 'A tecla é um caractere de controle.' },
  isFull: {
    en: 'The line has no room for another character.',
    pt: 'A linha não tem espaço para mais um caractere.',
  },
  returned: { en: 'The driver has answered a call.', pt: 'O driver respondeu a uma chamada.' },
  key: { en: 'The key that was asked for.', pt: 'A tecla que foi pedida.' },
});

export const sayOfDriver = phrases('textvideo.driverChart', {
  driver: { en: 'Answers the TextVideo calls.', pt: 'Atende às chamadas do TextVideo.' },
  mode: { en: 'The size and colours of the screen.', pt: 'O tamanho e as cores da tela.' },
  colour80x25: { en: 'Mode 0: 80 by 25, in colour.', pt: 'Modo 0: 80 por 25, em cores.' },
  colour40x25: { en: 'Mode 1: 40 by 25, in colour.', pt: 'Modo 1: 40 por 25, em cores.' },
  colour80x50: { en: 'Mode 2: 80 by 50, in colour.', pt: 'Modo 2: 80 por 50, em cores.' },
  mono80x25: { en: 'Mode 3: 80 by 25, without colour.', pt: 'Modo 3: 80 por 25, sem cores.' },
  cursor: { en: "The cursor's shape.", pt: 'A forma do cursor.' },
  hidden: { en: 'Type 0: no cursor is shown.', pt: 'Tipo 0: o cursor não aparece.' },
  underline: { en: 'Type 1: a line under the cell.', pt: 'Tipo 1: um traço sob a célula.' },
  block: { en: 'Type 2: the whole cell.', pt: 'Tipo 2: a célula inteira.' },
  serving: {
    en: 'Each call is checked, carried out and answered at once.',
    pt: 'Cada chamada é verificada, executada e respondida na hora.',
  },
});
