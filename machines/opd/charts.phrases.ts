/** What the chart in this folder says of itself. */
import { phrases } from '../../src/messages/phrase.ts';

export const sayOfDirector = phrases('opd.directorChart', {
  director: {
    en: 'Decides which program has the foreground, and holds the menu keys and review keys.',
    pt: 'Decide qual programa tem o primeiro plano, e guarda as teclas de menu e de revisão.',
  },
  booting: {
    en: 'It starts the Top Level Menu, if there is one.',
    pt: 'Inicia o Top Level Menu, se houver um.',
  },
  handingOver: {
    en: 'The foreground is free, and goes to whatever is next.',
    pt: 'O primeiro plano está livre, e vai para o próximo.',
  },
  startingProgram: {
    en: 'A program has been started, and has yet to ask for the foreground.',
    pt: 'Um programa foi iniciado, e ainda não pediu o primeiro plano.',
  },
  allocated: { en: 'A program has the foreground.', pt: 'Um programa tem o primeiro plano.' },
  toProgram: { en: 'It looks at which program that is.', pt: 'Verifica que programa é esse.' },
  toTopLevelMenu: { en: 'The Top Level Menu has it.', pt: 'Está com o Top Level Menu.' },
  toResumeMenu: {
    en: 'The list of suspended applications has it.',
    pt: 'Está com a lista de aplicações suspensas.',
  },
  toReview: { en: 'The review screen has it.', pt: 'Está com a tela de revisão.' },
  toApplication: { en: 'An application has it.', pt: 'Está com uma aplicação.' },
  reclaiming: {
    en: 'The owner has been asked for the foreground, and keeps it until it answers.',
    pt: 'O primeiro plano foi pedido ao dono, que fica com ele até responder.',
  },
  vacant: {
    en: 'Nothing has the foreground, and keys are lost.',
    pt: 'Ninguém tem o primeiro plano, e as teclas se perdem.',
  },
});
