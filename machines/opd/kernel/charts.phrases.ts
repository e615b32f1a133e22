/** What the chart in this folder says of itself. */
import { phrases } from '../../../src/messages/phrase.ts';

export const sayOfKernel = phrases('opd.kernelChart', {
  kernel: {
    en: "Keeps each activity's event registers, and wakes one that has an event to be told of.",
    pt: 'Guarda os registradores de eventos de cada atividade, e acorda a que tem um evento a receber.',
  },
  allWaiting: {
    en: 'No activity has an event to be told of.',
    pt: 'Nenhuma atividade tem evento a receber.',
  },
  waking: {
    en: 'An activity will run shortly, and be told of all that has been notified by then.',
    pt: 'Uma atividade vai rodar em breve, e saberá de tudo o que foi notificado até lá.',
  },
  anActivityIsReady: {
    en: 'Some activity has a notified event that it can be told of now.',
    pt: 'Alguma atividade tem um evento notificado que já pode receber.',
  },
  isOnlyEvent: {
    en: 'A routine is waiting for this transfer, and no event is pending anywhere.',
    pt: 'Uma rotina espera esta transferência, e não há evento pendente em lugar algum.',
  },
  isForDirector: {
    en: 'The key is START, RESUME or REVIEW, or the foreground is changing hands.',
    pt: 'A tecla é START, RESUME ou REVIEW, ou o primeiro plano está mudando de dono.',
  },
});
