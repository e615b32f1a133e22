import { phrases } from '../../messages/phrase.ts';
import { counted, countedPt } from '../../text/counted.ts';

export const say = phrases('studio.session', {
  main: { en: 'Main', pt: 'Principal' },
  recording: { en: 'Recording', pt: 'Gravação' },
  branch: {
    en: ({ number }: { number: number }) => `Branch ${number}`,
    pt: ({ number }) => `Ramo ${number}`,
  },
  tooManyEvents: {
    en: ({ millions }: { millions: number }) =>
      `the studio holds at most ${millions} million events of one run`,
    pt: ({ millions }) => `o estúdio guarda no máximo ${millions} milhões de eventos de uma execução`,
  },
  tooManyKeys: {
    en: ({ most }: { most: number }) => `at most ${most} keys can wait to be typed; the rest were left out`,
    pt: ({ most }) => `no máximo ${most} teclas podem esperar a vez; as demais foram descartadas`,
  },
  tooManyBranches: {
    en: ({ most }: { most: number }) =>
      `a run can have at most ${most} branches; save what you need and restart`,
    pt: ({ most }) => `uma execução pode ter no máximo ${most} ramos; salve o que precisar e reinicie`,
  },
  nothingDue: {
    en: 'No event is due: the system is waiting for an input',
    pt: 'Nenhum evento pendente: o sistema espera uma entrada',
  },
  withdrawn: {
    en: 'What the processor did first left that event unable to go next',
    pt: 'O que o processador fez antes impediu esse evento de ser o próximo',
  },
  stillLoading: {
    en: ({ file }: { file: string }) => `${file} is still loading`,
    pt: ({ file }) => `${file} ainda está carregando`,
  },
  items: {
    en: ({ count }: { count: number }) => counted(count, 'item'),
    pt: ({ count }) => countedPt(count, 'item', 'itens'),
  },
  failure: { en: 'failure', pt: 'falha' },
  window: {
    en: ({ number }: { number: number }) => `Window ${number}`,
    pt: ({ number }) => `Janela ${number}`,
  },
  worded: { en: ({ en }: { en: string; pt: string }) => en, pt: ({ pt }) => pt },
});
