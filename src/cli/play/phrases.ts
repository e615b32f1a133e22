import { phrases } from '../../messages/phrase.ts';

export const say = phrases('play', {
  leave: { en: 'Ctrl-] leaves', pt: 'Ctrl-] sai' },
  functionZero: { en: 'F10 is f0', pt: 'F10 é f0' },
  scroll: { en: 'PgUp/PgDn scroll', pt: 'PgUp/PgDn rolam' },
  controlC: { en: '^C goes to the machine', pt: '^C vai para a máquina' },
  pan: {
    en: ({ size }: { size: string }) => `Shift-arrows pan (needs ${size})`,
    pt: ({ size }) => `Shift-setas movem a vista (requer ${size})`,
  },
  lamp: {
    en: ({ name, isLit }: { name: string; isLit: boolean }) => `${name} LED ${isLit ? 'on' : 'off'}`,
    pt: ({ name, isLit }) => `LED ${name} ${isLit ? 'aceso' : 'apagado'}`,
  },
  moreFindings: {
    en: ({ count }: { count: number }) => `(+${count}; all are shown on leaving)`,
    pt: ({ count }) => `(+${count}; todos aparecem ao sair)`,
  },
});
