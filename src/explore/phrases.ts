import { phrases, type Text, type Worder } from '../messages/phrase.ts';

export const say = phrases('explore', {
  livelock: {
    en: "from here the events go round for ever, so the scenario's next step, or its end, never comes",
    pt: 'daqui em diante os eventos se repetem para sempre, e o próximo passo do cenário, ou o seu fim, nunca chega',
  },
  neverComesTrue: {
    en: 'from here the events go round for ever, and it never comes true',
    pt: 'daqui em diante os eventos se repetem para sempre, e ela nunca se torna verdadeira',
  },
  component: {
    en: ({ name }: { name: string }) => `The component "${name}"`,
    pt: ({ name }) => `O componente "${name}"`,
  },
  theModel: { en: 'The model', pt: 'O modelo' },
  failsAfterwards: {
    en: 'it holds during the scenario, but a timer that is still pending at its end can break it. To hold that to it too, end with a `wait`.',
    pt: 'vale durante o cenário, mas um temporizador ainda pendente no fim pode violá-la. Para verificar isso também, termine com um `wait`.',
  },
  raceEndsWhenQuiet: {
    en: 'A race with no `within` ends once only repeating timers are left. To try its inputs later too, give it a span with `within`.',
    pt: 'Uma corrida sem `within` termina quando só restam temporizadores periódicos. Para tentar as entradas mais tarde, dê a ela um intervalo com `within`.',
  },
  aMonitor: { en: "A property's monitor", pt: 'O monitor de uma propriedade' },
  unfollowed: {
    en: ({ who, what }: { who: Text; what: Text }, word: Worder) => `${word(who)} ${word(what)}.`,
    pt: ({ who, what }, word) => `${word(who)} ${word(what)}.`,
  },
  clock: {
    en: ({ name }: { name: string }) =>
      `reads the real clock (${name}), which a search cannot follow; use a timer`,
    pt: ({ name }) => `lê o relógio real (${name}), que a busca não acompanha; use um temporizador`,
  },
  random: {
    en: ({ name }: { name: string }) =>
      `draws a random number (${name}), so only one of its choices was tried; offer them all with \`sendOneOf\``,
    pt: ({ name }) =>
      `sorteia um número (${name}), e só uma das escolhas foi tentada; ofereça todas com \`sendOneOf\``,
  },
  later: {
    en: ({ name }: { name: string }) =>
      `goes on after its turn (${name}), where a search cannot follow; send an event with a delay`,
    pt: ({ name }) =>
      `continua depois da sua vez (${name}), onde a busca não acompanha; envie um evento com atraso`,
  },
  readsOpenTime: {
    en: 'reads the simulated time where an event may come at many instants, and only some of them were tried; to act on time, use a timer',
    pt: 'lê o tempo simulado onde um evento pode vir em muitos instantes, e só alguns foram tentados; para agir pelo tempo, use um temporizador',
  },
  hasOuterState: {
    en: 'reacts differently to the same event in the same state, so it depends on something outside its context',
    pt: 'reage de modos diferentes ao mesmo evento no mesmo estado, e portanto depende de algo fora do seu contexto',
  },
  hasWrongFingerprint: {
    en: 'has a `fingerprint` that leaves out something that matters: two contexts that it calls alike react differently',
    pt: 'tem um `fingerprint` que omite algo que importa: dois contextos que ele diz serem iguais reagem de modos diferentes',
  },
  keptByTheSearch: {
    en: ({ name, part }: { name: string; part: string }) =>
      `The \`fingerprint\` of "${name}" leaves out \`${part}\`, which the model reads, so the search kept it. If it grows for ever, bound it in the context, or only compare it with constants.`,
    pt: ({ name, part }) =>
      `O \`fingerprint\` de "${name}" omite \`${part}\`, que o modelo lê, e por isso a busca o manteve. Se ele cresce para sempre, limite-o no contexto, ou compare-o só com constantes.`,
  },
  keptForACondition: {
    en: ({ name, part }: { name: string; part: string }) =>
      `A condition reads \`${part}\` of "${name}", so the search told apart states that differ only there. To keep it small, read something else, or count in a monitor.`,
    pt: ({ name, part }) =>
      `Uma condição lê \`${part}\` de "${name}", e por isso a busca distinguiu estados que só diferem nisso. Para mantê-la pequena, leia outra coisa, ou conte em um monitor.`,
  },
  throwsAtStart: {
    en: ({ error }: { error: string }) => `has a plain action that throws as it starts (${error})`,
    pt: ({ error }) => `tem uma ação comum que lança um erro ao iniciar (${error})`,
  },
  windowBesideProcessor: {
    en: 'sends with a window of delays beside a processor, where only the start of the window is tried',
    pt: 'envia com uma janela de atrasos ao lado de um processador, onde só o início da janela é tentado',
  },
});
