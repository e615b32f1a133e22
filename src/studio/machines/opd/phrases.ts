import { phrases } from '../../../messages/phrase.ts';

export const say = phrases('studio.opd.guide', {
  tryThis: {
    en: 'Press 2 and type a message, then send suspend and resume. Or choose a guided example above.',
    pt: 'Tecle 2 e digite um recado; depois envie suspend e resume. Ou escolha um exemplo guiado acima.',
  },
  examples: { en: 'Guided examples', pt: 'Exemplos guiados' },
  meanings: { en: 'What the outside events mean', pt: 'O que significam os eventos externos' },
  aboutForeground: {
    en: 'One program at a time has the foreground: the screen and the keyboard. These events come from outside it, as from the telephone or a timer.',
    pt: 'Um programa de cada vez tem o primeiro plano: a tela e o teclado. Estes eventos vêm de fora dele, como do telefone ou de um temporizador.',
  },
  freePlay: { en: 'Back to the desk', pt: 'Voltar ao uso livre' },
  back: { en: 'Previous step', pt: 'Passo anterior' },
  next: { en: 'Next step', pt: 'Próximo passo' },
  beforeFirst: { en: 'The example starts with its first step.', pt: 'O exemplo começa no primeiro passo.' },
  foreground: { en: 'Foreground', pt: 'Primeiro plano' },
  nobody: { en: 'nothing', pt: 'ninguém' },
  vacant: {
    en: 'Nothing has the foreground, so keys are lost and the screen stays as it was left. Send resume, or press Start.',
    pt: 'Ninguém tem o primeiro plano: as teclas se perdem, e a tela fica como foi deixada. Envie resume, ou tecle Start.',
  },
});

export const meanings = phrases('studio.opd.signals', {
  suspend: {
    en: 'Asks the application for the screen and the keyboard. It keeps them until it is ready to give them up.',
    pt: 'Pede à aplicação a tela e o teclado. Ela fica com eles até estar pronta para cedê-los.',
  },
  resume: {
    en: 'Gives the screen and the keyboard back to the suspended application, which draws its screen again.',
    pt: 'Devolve a tela e o teclado à aplicação suspensa, que desenha sua tela de novo.',
  },
  terminate: {
    en: 'Tells the latest application to end. It may keep its unfinished work.',
    pt: 'Manda a aplicação mais recente terminar. Ela pode guardar o trabalho inacabado.',
  },
  abandon: {
    en: 'Tells the latest application to end, and to drop its unfinished work.',
    pt: 'Manda a aplicação mais recente terminar e descartar o trabalho inacabado.',
  },
  timeout: {
    en: 'Acts as the latest application’s timer. It breaks off what it was doing, and draws its screen again.',
    pt: 'Faz o papel do temporizador da aplicação mais recente. Ela interrompe o que fazia e redesenha a tela.',
  },
  screenError: {
    en: 'Makes the next transfer to the screen fail.',
    pt: 'Faz a próxima transferência para a tela falhar.',
  },
  screenCancel: {
    en: 'Has the next transfer to the screen cancelled.',
    pt: 'Faz a próxima transferência para a tela ser cancelada.',
  },
  keyboardError: {
    en: 'Makes the present or next read of the keyboard fail.',
    pt: 'Faz a leitura atual ou a próxima leitura do teclado falhar.',
  },
});
