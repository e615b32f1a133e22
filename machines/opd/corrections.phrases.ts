import { phrases } from '../../src/messages/phrase.ts';

export const say = phrases('opd.corrections', {
  keptEvent: {
    en: 'a timeout that comes while an application is suspended or drawing, or with another event, is no longer lost',
    pt: 'um timeout que chega com a aplicação suspensa ou desenhando, ou junto com outro evento, não se perde mais',
  },
  reviewRead: {
    en: 'a review key now ends the read that WREAD started',
    pt: 'uma tecla de revisão agora encerra a leitura que WREAD iniciou',
  },
  ownDisplay: {
    en: "a caller's display routine may now write any number of times for a line",
    pt: 'a rotina de exibição de quem chama agora pode escrever quantas vezes quiser por linha',
  },
  keptDraft: {
    en: 'looking at a directory entry no longer erases a kept draft',
    pt: 'consultar uma entrada da agenda não apaga mais um rascunho guardado',
  },
  longArray: {
    en: 'Field Editor now accepts an array longer than its field, and ignores the old field on blank fill',
    pt: 'o Field Editor agora aceita um vetor maior que o campo, e ignora o campo antigo ao preenchê-lo com espaços',
  },
  oneLibrary: {
    en: 'WDISP now changes only the text library that it is given',
    pt: 'WDISP agora troca apenas a biblioteca de textos que recebe',
  },
  suspendBit: {
    en: 'WINIT now clears the suspend bit of WEVENTS',
    pt: 'WINIT agora zera o bit de suspensão de WEVENTS',
  },
  readDefault: {
    en: 'WREAD now reads the keyboard when the block names no source',
    pt: 'WREAD agora lê o teclado quando o bloco não indica uma fonte',
  },
  columns: { en: 'WINIT now accepts 64 columns', pt: 'WINIT agora aceita 64 colunas' },
});
