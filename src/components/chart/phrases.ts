import type { Place } from '../../hash/tripwire.ts';
import { phrases } from '../../messages/phrase.ts';

/** Each is the rest of a sentence about a component. */
export const say = phrases('chartKind', {
  sendsToItself: {
    en: ({ type }: { type: string }) =>
      `sends "${type}" straight to itself, round the scheduler; use \`raise\`, or \`send\` in \`act\``,
    pt: ({ type }) =>
      `envia "${type}" direto a si mesmo, sem passar pelo escalonador; use \`raise\`, ou \`send\` em \`act\``,
  },
  actsLater: {
    en: 'has a plain action that may send or throw later; use `send` in `act`, or explore the machine with `exploreMachine`',
    pt: 'tem uma ação comum que pode enviar ou lançar um erro mais tarde; use `send` em `act`, ou explore a máquina com `exploreMachine`',
  },
  holdsSealed: {
    en: ({ path, kind }: Place) =>
      `holds \`${path}\`, ${kind}, whose private state could change unseen; keep plain data, or give it a \`fingerprint\``,
    pt: ({ path }) =>
      `guarda \`${path}\`, cujo estado privado pode mudar sem ser visto; guarde dados simples, ou dê a ele um \`fingerprint\``,
  },
});
