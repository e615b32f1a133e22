/** What the idle host's chart says of itself. */
import { phrases } from '../messages/phrase.ts';

export const sayOfHost = phrases('hostChart', {
  host: { en: "Makes a scenario's calls, one at a time.", pt: 'Faz as chamadas de um cenário, uma por vez.' },
  idle: { en: 'No call is under way.', pt: 'Nenhuma chamada está em andamento.' },
  calling: {
    en: 'A call is under way, and others wait their turn.',
    pt: 'Há uma chamada em andamento, e as outras esperam a vez.',
  },
  mayStartCall: {
    en: 'A call is waiting, and the computer is ready for it.',
    pt: 'Há uma chamada à espera, e o computador está pronto para ela.',
  },
  hasReturned: { en: 'The call has its result.', pt: 'A chamada já tem seu resultado.' },
  call: { en: 'The scenario calls a routine.', pt: 'O cenário chama uma rotina.' },
  returned: { en: 'The routine that was called has ended.', pt: 'A rotina chamada terminou.' },
  bell: {
    en: "The processor has reached a marked place in the host's program.",
    pt: 'O processador chegou a um ponto marcado do programa hospedeiro.',
  },
});
