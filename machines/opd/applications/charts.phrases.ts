/** What the charts in this folder say of themselves. */
import { phrases } from '../../../src/messages/phrase.ts';

export const sayOfDirectory = phrases('opd.directoryChart', {
  mainMenu: {
    en: 'It offers to add, look up or remove an entry.',
    pt: 'Oferece incluir, consultar ou remover uma ficha.',
  },
  directoryFull: {
    en: 'It says that there is no room, and waits for any key.',
    pt: 'Avisa que não há espaço, e espera uma tecla qualquer.',
  },
  list: {
    en: 'It lists a page of entries, to choose one from.',
    pt: 'Lista uma página de fichas, para que uma seja escolhida.',
  },
  form: {
    en: "It shows an entry's name, number and note, to be edited.",
    pt: 'Mostra o nome, o número e a nota de uma ficha, para edição.',
  },
  drawingLabels: {
    en: 'Waiter draws the heading and the labels.',
    pt: 'O Waiter desenha o cabeçalho e os rótulos.',
  },
  drawingField: {
    en: 'Field Editor draws each field in turn.',
    pt: 'O Field Editor desenha os campos, um a um.',
  },
  openingKeyboard: {
    en: 'It opens the keyboard channel, for Field Editor.',
    pt: 'Abre o canal do teclado, para o Field Editor.',
  },
  editingField: {
    en: 'Field Editor has the field that the cursor is in.',
    pt: 'O Field Editor está com o campo onde está o cursor.',
  },
  askingForName: { en: 'It says that an entry needs a name.', pt: 'Avisa que uma ficha precisa de um nome.' },
  left: { en: 'The user has left the directory.', pt: 'O usuário saiu da agenda.' },
  choseAdd: { en: 'The user pressed 1, to add an entry.', pt: 'O usuário teclou 1, para incluir uma ficha.' },
  choseBack: { en: 'The user pressed 0, to go back.', pt: 'O usuário teclou 0, para voltar.' },
  choseMore: {
    en: 'The user pressed 9, for the next page.',
    pt: 'O usuário teclou 9, para a próxima página.',
  },
  addsToFullDirectory: {
    en: 'The user wants to add an entry, and there is no room.',
    pt: 'O usuário quer incluir uma ficha, e não há espaço.',
  },
  isRemoving: { en: 'The list was opened to remove entries.', pt: 'A lista foi aberta para remover fichas.' },
  isLastField: { en: 'Every field has now been drawn.', pt: 'Todos os campos já foram desenhados.' },
  skipsField: {
    en: 'The key moves to the next field, or to the one before.',
    pt: 'A tecla leva ao campo seguinte, ou ao anterior.',
  },
  saves: { en: 'The key is ENTER or f1.', pt: 'A tecla é ENTER ou f1.' },
  savesWithoutName: {
    en: 'The key is ENTER or f1, and the name is blank.',
    pt: 'A tecla é ENTER ou f1, e o nome está em branco.',
  },
});

export const sayOfLife = phrases('opd.lifeChart', {
  life: {
    en: ({ title }: { title: string }) => `${title}, within the life that every program has.`,
    pt: ({ title }) => `“${title}”, dentro do ciclo de vida que todo programa tem.`,
  },
  suspending: { en: 'It gives up the foreground, through WSUSP.', pt: 'Cede o primeiro plano, com WSUSP.' },
  suspended: {
    en: 'It waits for the foreground, and holds any user event until then.',
    pt: 'Espera o primeiro plano, e guarda até lá qualquer evento de usuário.',
  },
  running: { en: 'It shows one of its screens.', pt: 'Mostra uma de suas telas.' },
  lastScreen: {
    en: 'The screen that was showing, entered afresh.',
    pt: 'A tela que estava à vista, recomeçada do início.',
  },
  dormant: { en: 'It is not running. Its data is kept.', pt: 'Não está rodando. Seus dados são mantidos.' },
  starting: { en: 'It asks for the foreground, through WINIT.', pt: 'Pede o primeiro plano, com WINIT.' },
  redrawing: {
    en: 'It leaves its screen, to draw it again.',
    pt: 'Sai de sua tela, para desenhá-la de novo.',
  },
  isFromFieldEditor: {
    en: 'Field Editor was interrupted, and has left its event pending.',
    pt: 'O Field Editor foi interrompido, e deixou seu evento pendente.',
  },
  mayPass: { en: 'Drawing again may get past the error.', pt: 'Desenhar de novo pode superar o erro.' },
  isAwaitedAhead: {
    en: 'Its screen has a state that awaits this event, and is not there yet.',
    pt: 'Sua tela tem um estado que espera este evento, e ainda não chegou a ele.',
  },
  keyIs: { en: 'The routine returned this key.', pt: 'A rotina retornou esta tecla.' },
  codeIs: { en: 'The routine returned one of these codes.', pt: 'A rotina retornou um destes códigos.' },
});

export const sayOfMenus = phrases('opd.menusChart', {
  offeringChoices: {
    en: 'It lists the choices, and waits for a digit.',
    pt: 'Lista as opções, e espera um dígito.',
  },
  chosen: { en: 'The director knows what is to come next.', pt: 'O director sabe o que vem a seguir.' },
});

export const sayOfPad = phrases('opd.padChart', {
  writing: {
    en: 'It shows the message being written, above the latest ones filed.',
    pt: 'Mostra o recado que está sendo escrito, acima dos últimos arquivados.',
  },
  drawingPad: {
    en: 'Waiter draws the heading and the prompts.',
    pt: 'O Waiter desenha o cabeçalho e as instruções.',
  },
  listingMessages: { en: 'Waiter lists the latest messages.', pt: 'O Waiter lista os últimos recados.' },
  openingKeyboard: {
    en: 'It opens the keyboard channel, for Field Editor.',
    pt: 'Abre o canal do teclado, para o Field Editor.',
  },
  editingMessage: { en: 'Field Editor has the message.', pt: 'O Field Editor está com o recado.' },
  left: { en: 'The user has left the pad.', pt: 'O usuário saiu do bloco de recados.' },
  files: { en: 'The key is ENTER or f1.', pt: 'A tecla é ENTER ou f1.' },
  clears: { en: 'The key is f2.', pt: 'A tecla é f2.' },
  leaves: { en: 'The key is ESC or f8.', pt: 'A tecla é ESC ou f8.' },
});

export const sayOfReview = phrases('opd.reviewChart', {
  reviewing: { en: "It shows one application's lines.", pt: 'Mostra as linhas de uma aplicação.' },
  askingApplication: {
    en: 'It asks that application for its lines.',
    pt: 'Pede as linhas a essa aplicação.',
  },
  drawingFrame: {
    en: 'Waiter draws the heading and the prompts.',
    pt: 'O Waiter desenha o cabeçalho e as instruções.',
  },
  showingLines: {
    en: 'Its own routine shows each line, while Waiter looks for a key.',
    pt: 'Sua própria rotina mostra cada linha, enquanto o Waiter procura uma tecla.',
  },
  finished: {
    en: 'The foreground goes back to where it came from.',
    pt: 'O primeiro plano volta para quem o tinha.',
  },
  hasNoSubject: { en: 'No application has anything to review.', pt: 'Nenhuma aplicação tem algo a revisar.' },
  choseSubject: { en: "The key is an application's digit.", pt: 'A tecla é o dígito de uma aplicação.' },
});
