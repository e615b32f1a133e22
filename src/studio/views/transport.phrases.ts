import { phrases, type Text, type Worder } from '../../messages/phrase.ts';
import { counted, countedPt } from '../../text/counted.ts';

export const say = phrases('studio.transport', {
  running: { en: 'Running', pt: 'Rodando' },
  replaying: { en: 'Replaying. Typing starts a branch.', pt: 'Reproduzindo. Digitar cria um ramo.' },
  keysWaiting: {
    en: ({ count }: { count: number }) => `Paused, with ${counted(count, 'key')} to type when it runs`,
    pt: ({ count }) => `Pausado, com ${countedPt(count, 'tecla')} para digitar quando rodar`,
  },
  inThePast: { en: 'In the past. Typing starts a branch.', pt: 'No passado. Digitar cria um ramo.' },
  atTheEnd: {
    en: 'At the end of the recording. Typing starts a branch.',
    pt: 'No fim da gravação. Digitar cria um ramo.',
  },
  atLoadedEnd: { en: 'At the end of what has been loaded so far.', pt: 'No fim do que já foi carregado.' },
  paused: {
    en: 'Paused. A key goes in now, and waits for a step.',
    pt: 'Pausado. Uma tecla entra agora e espera um passo.',
  },
  browsing: { en: 'Paused. Typing goes on from here.', pt: 'Pausado. Digitar continua daqui.' },
  chooseNext: { en: 'Paused. Choose what happens next.', pt: 'Pausado. Escolha o que acontece a seguir.' },
  choiceBranches: {
    en: 'Paused. A choice made here starts a branch.',
    pt: 'Pausado. Uma escolha feita aqui cria um ramo.',
  },
  timeline: { en: 'Timeline', pt: 'Linha do tempo' },
  event: {
    en: ({ number }: { number: string }) => `event ${number}`,
    pt: ({ number }) => `evento ${number}`,
  },
  ofTotal: { en: ({ time }: { time: string }) => `of ${time}`, pt: ({ time }) => `de ${time}` },
  branch: { en: 'Branch', pt: 'Ramo' },
  branchFrom: {
    en: ({ name, time }: { name: Text; time: string }, w: Worder) => `${w(name)}, from ${time}`,
    pt: ({ name, time }, w) => `${w(name)}, desde ${time}`,
  },
  restart: { en: 'Restart', pt: 'Reiniciar' },
  toStart: { en: 'Go to the start', pt: 'Ir para o início' },
  previous: { en: 'Previous event', pt: 'Evento anterior' },
  pause: { en: 'Pause', pt: 'Pausar' },
  run: { en: 'Run', pt: 'Rodar' },
  next: { en: 'Next event', pt: 'Próximo evento' },
  toEnd: { en: 'Go to the end', pt: 'Ir para o fim' },
  status: { en: 'Status', pt: 'Situação' },
  speed: { en: 'Speed', pt: 'Velocidade' },
  reached: {
    en: ({ speed }: { speed: string }) => `reaching ${speed}×`,
    pt: ({ speed }) => `atingindo ${speed}×`,
  },
});
