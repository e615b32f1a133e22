/** What the charts in this folder say of themselves. */
import { phrases } from '../../../src/messages/phrase.ts';

export const sayOfKeyboardChannel = phrases('opd.keyboardChannelChart', {
  keyboardChannel: {
    en: "An activity's type-ahead, and the read that it has outstanding.",
    pt: 'A digitação antecipada de uma atividade, e a leitura que ela tem pendente.',
  },
  idle: { en: 'No read is outstanding.', pt: 'Nenhuma leitura pendente.' },
  counting: { en: 'It looks at how many keys it holds.', pt: 'Verifica quantas teclas guarda.' },
  closed: {
    en: 'It keeps no keys: the director holds them as menu keys.',
    pt: 'Não guarda teclas: o director as guarda como teclas de menu.',
  },
  empty: {
    en: 'It is open, and nothing has been typed ahead.',
    pt: 'Está aberto, e nada foi digitado antecipadamente.',
  },
  holdingKeys: {
    en: 'It is open, and keys wait to be read.',
    pt: 'Está aberto, e há teclas à espera de leitura.',
  },
  full: {
    en: 'It is open and has no room: each further key is dropped with a tone.',
    pt: 'Está aberto e sem espaço: cada nova tecla é descartada com um bipe.',
  },
  reading: { en: 'A read of the keyboard is outstanding.', pt: 'Há uma leitura do teclado pendente.' },
  awaitingKey: { en: 'No key has come.', pt: 'Nenhuma tecla chegou.' },
  keyReady: {
    en: "The reader's event is notified. The key stays here until it is read.",
    pt: 'O evento do leitor foi notificado. A tecla fica aqui até ser lida.',
  },
  readingReviewKeys: {
    en: 'READ REVIEW KEY is outstanding, so keys go to the director.',
    pt: 'READ REVIEW KEY está pendente, então as teclas vão para o director.',
  },
  keyReadyState: {
    en: "The director has a key, and the reader's event is notified.",
    pt: 'O director tem uma tecla, e o evento do leitor foi notificado.',
  },
  isClosed: { en: 'The channel is not open.', pt: 'O canal não está aberto.' },
  isEmpty: { en: 'No key is waiting.', pt: 'Nenhuma tecla está à espera.' },
  isFull: { en: 'There is no room for another key.', pt: 'Não há espaço para mais uma tecla.' },
  canAnswer: { en: 'There is a key to give, or an error.', pt: 'Há uma tecla a entregar, ou um erro.' },
  givesOnlyKey: {
    en: "The read is Field Editor's, and takes the only key that there is.",
    pt: 'A leitura é do Field Editor, e pega a única tecla que há.',
  },
  readerWantsKey: {
    en: "The read is Field Editor's, which ends in the key itself.",
    pt: 'A leitura é do Field Editor, e termina com a própria tecla.',
  },
});

export const sayOfScreenChannel = phrases('opd.screenChannelChart', {
  screenChannel: {
    en: "An activity's way to the screen: one transfer at a time, and only in the foreground.",
    pt: 'O caminho de uma atividade até a tela: uma transferência por vez, e só em primeiro plano.',
  },
  closed: {
    en: 'The activity is not running, or has not called WINIT.',
    pt: 'A atividade não está rodando, ou não chamou WINIT.',
  },
  open: {
    en: 'It keeps its windows, cursors and colours, in the background too.',
    pt: 'Mantém suas janelas, cursores e cores, também em segundo plano.',
  },
  idle: { en: 'No transfer is under way.', pt: 'Nenhuma transferência em curso.' },
  transferring: {
    en: 'The screen has the text, and draws it when the transfer completes.',
    pt: 'A tela tem o texto, e o desenha quando a transferência termina.',
  },
  cancelling: {
    en: 'The screen has been told to drop the transfer, and has yet to confirm it.',
    pt: 'A tela recebeu ordem de descartar a transferência, e ainda não confirmou.',
  },
  hasScreen: { en: 'Its activity has the foreground.', pt: 'Sua atividade tem o primeiro plano.' },
  startsOpen: {
    en: "It is the idle host's, which boots with its channels open.",
    pt: 'É do hospedeiro ocioso, que já começa com os canais abertos.',
  },
});
