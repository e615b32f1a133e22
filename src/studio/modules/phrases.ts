import { phrases } from '../../messages/phrase.ts';

export const say = phrases('studio.modules', {
  cannotRun: {
    en: ({ cause }: { cause: string }) => `Your module cannot run in the page. ${cause}`,
    pt: ({ cause }) => `O seu módulo não pode ser executado na página. ${cause}`,
  },
  tryThis: {
    en: 'Choose what happens next, or press Play for the usual order. Explore tries every order.',
    pt: 'Escolha o que acontece a seguir, ou execute na ordem normal. Explorar tenta todas as ordens.',
  },
  send: { en: 'Send an event', pt: 'Enviar um evento' },
  promises: { en: 'Settle a promise', pt: 'Concluir uma promise' },
  timers: { en: 'Fire a timer', pt: 'Disparar um temporizador' },
  messages: { en: 'Deliver a message', pt: 'Entregar uma mensagem' },
  nothing: { en: 'Nothing more can happen.', pt: 'Nada mais pode acontecer.' },
  dueIn: { en: ({ time }: { time: string }) => `(due in ${time})`, pt: ({ time }) => `(faltam ${time})` },
  lost: { en: 'is lost', pt: 'se perde' },
  duplicated: { en: 'is duplicated', pt: 'é duplicada' },
  mustWait: { en: 'Something else must happen first', pt: 'Outra coisa tem de acontecer antes' },
  waitFirst: { en: 'First wait', pt: 'Antes, esperar' },
  waitHint: {
    en: 'How much simulated time passes before the next event or outcome that you choose',
    pt: 'Quanto tempo simulado passa antes do próximo evento ou resultado que você escolher',
  },
  tooLate: {
    en: ({ time }: { time: string }) =>
      `Something else is due in ${time}. Let it happen first, or wait less.`,
    pt: ({ time }) => `Outra coisa acontece em ${time}. Deixe-a acontecer antes, ou espere menos.`,
  },
  badWait: {
    en: 'The wait must be a number of milliseconds, from 0 up.',
    pt: 'A espera deve ser um número de milissegundos, de 0 em diante.',
  },
});
