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
  poorKey: {
    en: ({ packageName }: { packageName: string }) =>
      `has "${packageName}" remember a function's results by a key that may not decide them, and that cache is not rewound; make the key with \`JSON.stringify\` of all that the function reads, or call it directly`,
    pt: ({ packageName }) =>
      `faz "${packageName}" guardar os resultados de uma função por uma chave que pode não determiná-los, e esse cache não é desfeito; monte a chave com \`JSON.stringify\` de tudo o que a função lê, ou chame-a diretamente`,
  },
  onlyUnderNode: {
    en: ({ packageName }: { packageName: string }) =>
      `calls the package "${packageName}", and a page cannot see whether that keeps state; \`keyloom explore\` can`,
    pt: ({ packageName }) =>
      `chama o pacote "${packageName}", e uma página não pode ver se ele guarda estado; \`keyloom explore\` pode`,
  },
  notRead: {
    en: 'does not start without a scenario, so its helpers were not read for state of their own; `keyloom explore` reads them',
    pt: 'não inicia sem um cenário, e por isso suas funções auxiliares não foram lidas em busca de estado próprio; `keyloom explore` as lê',
  },
  listens: {
    en: ({ name }: { name: string }) =>
      `listens to "${name}" from an action, which may make a late send; use a callback actor, or stub the action with \`provide\``,
    pt: ({ name }) =>
      `escuta "${name}" a partir de uma ação, o que pode causar um envio tardio; use um ator de callback, ou troque a ação com \`provide\``,
  },
});
