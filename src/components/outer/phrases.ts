import { phrases } from '../../messages/phrase.ts';

/** Each is the rest of a sentence about a component. */
export const unfollowed = phrases('outer', {
  ambient: {
    en: ({ name }: { name: string }) => `uses "${name}", which gives the real time or a random number`,
    pt: ({ name }) => `usa "${name}", que dá a hora real ou um número sorteado`,
  },
  outerVariable: {
    en: ({ name }: { name: string }) =>
      `changes and reads the variable "${name}", which is outside its context and is not rewound`,
    pt: ({ name }) => `altera e lê a variável "${name}", que fica fora do contexto e não é desfeita`,
  },
  packageState: {
    en: ({ packageName, name }: { packageName: string; name: string }) =>
      `calls the package "${packageName}", which changes and reads its own "${name}", and that is not rewound; keep that state in the context, or stub the call`,
    pt: ({ packageName, name }) =>
      `chama o pacote "${packageName}", que altera e lê o seu próprio "${name}", e isso não é desfeito; guarde esse estado no contexto, ou troque a chamada por uma simulada`,
  },
  listens: {
    en: ({ name }: { name: string }) =>
      `listens to "${name}" from an action, which may make a late send; use a callback actor, or stub the action with \`provide\``,
    pt: ({ name }) =>
      `escuta "${name}" a partir de uma ação, o que pode causar um envio tardio; use um ator de callback, ou troque a ação com \`provide\``,
  },
});
