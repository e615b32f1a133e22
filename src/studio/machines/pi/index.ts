import { phrases } from '../../../messages/phrase.ts';
import type { Computer } from '../computer.ts';

const say = phrases('studio.pi.guide', {
  title: { en: 'Baking Pi terminal', pt: 'Terminal do Baking Pi' },
  tryThis: {
    en: 'Type ok on and press Enter, to light the LED. Then drag the timeline back, or choose the tour.',
    pt: 'Digite ok on e Enter para acender o LED. Depois arraste a linha do tempo para trás, ou escolha tour.',
  },
});

export const pi: Computer = {
  name: 'pi',
  guide: {
    label: 'Baking Pi',
    title: say.title(),
    tryThis: say.tryThis(),
    keys: 'ab<Enter>',
    lamps: ['OK'],
    colours: { '--case': '#14442c' },
  },
};
