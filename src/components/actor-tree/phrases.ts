import { phrases, type Text, type Worder } from '../../messages/phrase.ts';

interface Sending {
  readonly event: string;
  readonly actor: string;
}

interface AtOnce {
  readonly actor: string;
  readonly field: string;
  /** The field's value for a body that sends nothing at once. */
  readonly none: string;
}

/** What went wrong in a turn. */
export const fault = phrases('tree.fault', {
  crash: {
    en: ({ error }: { error: string }) => `the machine stopped with ${error}`,
    pt: ({ error }) => `a máquina parou com ${error}`,
  },
  noInput: {
    en: ({ error }: { error: string }) => `the machine could not start, and was given no \`input\`: ${error}`,
    pt: ({ error }) => `a máquina não conseguiu iniciar, e não recebeu \`input\`: ${error}`,
  },
  unhandled: {
    en: ({ actor, error }: { actor: string; error: string }) =>
      `${actor} failed with ${error}, and no onError handles that, so the machine stopped`,
    pt: ({ actor, error }) =>
      `${actor} falhou com ${error}, e nenhum onError trata isso, então a máquina parou`,
  },
  uncaught: {
    en: ({ error }: { error: string }) => `a subscriber left ${error} uncaught`,
    pt: ({ error }) => `um assinante deixou ${error} sem tratamento`,
  },
  stopped: {
    en: ({ event, actor }: Sending) => `${event} was sent to ${actor}, which has stopped`,
    pt: ({ event, actor }) => `${event} foi enviado a ${actor}, que já parou`,
  },
  endless: {
    en: ({ event, actor, steps }: Sending & { steps: number }) =>
      `${actor} is still handling ${event} after ${steps} steps, with nothing from outside`,
    pt: ({ event, actor, steps }) =>
      `${actor} ainda trata ${event} depois de ${steps} passos, sem nada vindo de fora`,
  },
  condition: {
    en: ({ state, context }: { state: string; context: string }) =>
      `it is false${state && ` in ${state}`}${context && `, with the context ${context}`}`,
    pt: ({ state, context }) =>
      `é falsa${state && ` em ${state}`}${context && `, com o contexto ${context}`}`,
  },
  inPassing: {
    en: ({ failure }: { failure: Text }, worder: Worder) =>
      `${worder(failure)}, which subscribers see before the last step goes on`,
    pt: ({ failure }, worder) =>
      `${worder(failure)}, o que os assinantes veem antes de o último passo prosseguir`,
  },
  ignored: {
    en: ({ event, actor, state }: Sending & { state: string }) =>
      `${actor} ignores ${event}${state && ` in ${state}`}`,
    pt: ({ event, actor, state }) => `${actor} ignora ${event}${state && ` em ${state}`}`,
  },
});

/** What a search cannot follow, each as the rest of a sentence about the machine. */
export const unfollowed = phrases('tree.unfollowed', {
  undeclared: {
    en: ({ actor, declaration }: { actor: string; declaration: string }) =>
      `starts "${actor}", which is not declared; add to \`actors\`: ${declaration}`,
    pt: ({ actor, declaration }) =>
      `inicia "${actor}", que não foi declarado; acrescente a \`actors\`: ${declaration}`,
  },
  notAwaited: {
    en: ({ actor }: { actor: string }) =>
      `starts "${actor}" with an input for which its real body has not settled`,
    pt: ({ actor }) => `inicia "${actor}" com uma entrada para a qual o corpo real não terminou`,
  },
  deferred: {
    en: ({ place, how }: { place: string; how: string }) =>
      `leaves work for later in ${place} (${how}), which may make a late send; invoke that work as an actor, or stub it with \`provide\``,
    pt: ({ place, how }) =>
      `deixa trabalho para depois em ${place} (${how}), que pode fazer um envio tardio; invoque esse trabalho como ator, ou troque-o com \`provide\``,
  },
  lateSend: {
    en: ({ event, actor }: Sending) =>
      `makes a late send of ${event} to ${actor}, after the action has returned`,
    pt: ({ event, actor }) => `faz um envio tardio de ${event} a ${actor}, depois que a ação retornou`,
  },
  clock: {
    en: ({ how }: { how: string }) =>
      `reads the clock (${how}), and was given only some of the times that it could see; stub that with \`provide\`, or send the time in an event`,
    pt: ({ how }) =>
      `lê o relógio (${how}), e recebeu só alguns dos instantes possíveis; troque isso com \`provide\`, ou envie o instante em um evento`,
  },
  random: {
    en: ({ how }: { how: string }) =>
      `draws a random number (${how}), and was given only one; stub that with \`provide\`, or have a declared actor give each value`,
    pt: ({ how }) =>
      `sorteia um número (${how}), e recebeu só um; troque isso com \`provide\`, ou faça um ator declarado dar cada valor`,
  },
  opaque: {
    en: ({ type }: { type: string }) =>
      `keeps an object of class ${type}, whose inside a search can neither see nor rewind`,
    pt: ({ type }) =>
      `guarda um objeto da classe ${type}, cujo interior uma busca não consegue ver nem desfazer`,
  },
  unrepeatable: {
    en: 'gave two results for one step, so it has state outside its context, which is not rewound',
    pt: 'deu dois resultados para um mesmo passo, logo tem estado fora do contexto, que não é desfeito',
  },
  atOnce: {
    en: ({ actor, field, none }: AtOnce) =>
      `has "${actor}" declared to send only later, though its body may send at once, ahead of other events; list what it sends at once in \`${field}\`, or declare \`${field}: ${none}\``,
    pt: ({ actor, field, none }) =>
      `declara que "${actor}" só envia depois, mas o corpo pode enviar na hora, à frente de outros eventos; liste em \`${field}\` o que ele envia na hora, ou declare \`${field}: ${none}\``,
  },
  sideSend: {
    en: ({ actor, via }: { actor: string; via: string }) =>
      `has "${actor}" declared, but its body may also send through \`${via}\`, which no declaration stands for; make it a callback that uses \`sendBack\` and let its parent pass the event on, or stub it with \`provide\``,
    pt: ({ actor, via }) =>
      `declara "${actor}", mas o corpo também pode enviar por \`${via}\`, o que nenhuma declaração representa; faça dele um callback que use \`sendBack\` e deixe o pai repassar o evento, ou troque-o com \`provide\``,
  },
  undeclaredSend: {
    en: ({ actor, via, type }: { actor: string; via: string; type: string }) =>
      `has "${actor}" declared without ${type || 'the events'} that its body sends to its parent through \`${via}\`; list that in \`emits\` or \`replies\`, or stub the body with \`provide\``,
    pt: ({ actor, via, type }) =>
      `declara "${actor}" sem ${type || 'os eventos'} que o corpo envia ao pai por \`${via}\`; liste isso em \`emits\` ou \`replies\`, ou troque o corpo com \`provide\``,
  },
  foreignActor: {
    en: 'holds an actor that was started outside it, whose state a search cannot rewind',
    pt: 'guarda um ator iniciado fora dela, cujo estado uma busca não consegue desfazer',
  },
  delay: {
    en: ({ timer }: { timer: string }) => `sets a timer longer than a host timer can be: ${timer}`,
    pt: ({ timer }) => `cria um temporizador mais longo do que o hospedeiro permite: ${timer}`,
  },
  noLogic: {
    en: ({ name }: { name: string }) =>
      `invokes "${name}", for which it has no logic; give it some with \`provide\`, and declare that`,
    pt: ({ name }) => `invoca "${name}", que não tem lógica; forneça uma com \`provide\`, e declare-a`,
  },
  noAction: {
    en: ({ name }: { name: string }) =>
      `runs the action "${name}", which has no implementation; give it one with \`provide\`, empty if it changes nothing`,
    pt: ({ name }) =>
      `executa a ação "${name}", que não tem implementação; forneça uma com \`provide\`, vazia se ela nada altera`,
  },
  noDelay: {
    en: ({ name }: { name: string }) =>
      `waits for the delay "${name}", which has no length; give it one with \`provide\``,
    pt: ({ name }) => `espera o atraso "${name}", que não tem duração; forneça uma com \`provide\``,
  },
  timeStands: {
    en: ({ count }: { count: number }) =>
      `fires ${count} timers of 0 ms in a row while a longer one waits, which on a real host would come among them; give them a delay`,
    pt: ({ count }) =>
      `dispara ${count} temporizadores de 0 ms seguidos enquanto um mais longo espera, e num hospedeiro real ele viria entre eles; dê-lhes um atraso`,
  },
  chancyBody: {
    en: ({ actor, how }: { actor: string; how: string }) =>
      `was given one outcome of "${actor}", whose real body may give others (${how}); declare its outcomes in place of \`real\``,
    pt: ({ actor, how }) =>
      `recebeu um só resultado de "${actor}", cujo corpo real pode dar outros (${how}); declare os resultados em vez de \`real\``,
  },
  unknownEvent: {
    en: ({ type, meant }: { type: string; meant: string }) =>
      `is sent ${type}, which no state handles, and never ${meant}; mend the name, or leave it out`,
    pt: ({ type, meant }) =>
      `recebe ${type}, que nenhum estado trata, e nunca ${meant}; corrija o nome, ou retire-o`,
  },
  unknownReply: {
    en: ({ actor, key, type }: { actor: string; key: string; type: string }) =>
      `sends "${actor}" ${type}, which has no reply, and never ${key}, which has one; mend the name, or declare \`${type}: []\``,
    pt: ({ actor, key, type }) =>
      `envia a "${actor}" ${type}, que não tem resposta, e nunca ${key}, que tem; corrija o nome, ou declare \`${type}: []\``,
  },
  unknownRemote: {
    en: ({ name }: { name: string }) => `never starts an actor "${name}", which \`remote\` names`,
    pt: ({ name }) => `nunca inicia um ator "${name}", citado em \`remote\``,
  },
  unknownMustHandle: {
    en: ({ type }: { type: string }) => `never gets an event ${type}, which \`mustHandle\` names`,
    pt: ({ type }) => `nunca recebe um evento ${type}, citado em \`mustHandle\``,
  },
  noEvents: {
    en: 'was sent no events, since none were declared',
    pt: 'não recebeu eventos, pois nenhum foi declarado',
  },
});

/** How the replay of a live recording leaves it. */
export const difference = phrases('tree.replay', {
  other: {
    en: ({ recorded, replayed }: { recorded: Text; replayed: Text }, worder: Worder) =>
      `in the recording ${worder(recorded)}, and in the replay ${worder(replayed)}`,
    pt: ({ recorded, replayed }, worder) =>
      `na gravação ${worder(recorded)}, e na reprodução ${worder(replayed)}`,
  },
  context: {
    en: ({ actor, field }: { actor: string; field: string }) =>
      `the context${field} of ${actor} is not as recorded; a clock, a random number or an outer variable may be in it`,
    pt: ({ actor, field }) =>
      `o context${field} de ${actor} não é o gravado; pode conter um relógio, um número aleatório ou uma variável externa`,
  },
  created: { en: 'an actor is created', pt: 'um ator é criado' },
  started: { en: ({ actor }: { actor: string }) => `${actor} starts`, pt: ({ actor }) => `${actor} inicia` },
  sent: {
    en: ({ actor, type }: { actor: string; type: string }) => `${actor} gets ${type}`,
    pt: ({ actor, type }) => `${actor} recebe ${type}`,
  },
  updated: {
    en: ({ actor, state }: { actor: string; state: string }) => `${actor} is then ${state}`,
    pt: ({ actor, state }) => `${actor} fica em ${state}`,
  },
  nothing: { en: 'that does not happen', pt: 'isso não acontece' },
});

/** What is still to be declared. */
export const advice = phrases('tree.findings', {
  events: {
    en: ({ types }: { types: string }) => `Events that it handles and was never sent: ${types}.`,
    pt: ({ types }) => `Eventos que ela trata e nunca recebeu: ${types}.`,
  },
  actors: {
    en: ({ names }: { names: string }) => `Actors that are not declared: ${names}.`,
    pt: ({ names }) => `Atores que não foram declarados: ${names}.`,
  },
  paste: {
    en: ({ lines }: { lines: string }) =>
      `Paste this into the options, and give the events and outcomes their data:\n\n${lines}`,
    pt: ({ lines }) => `Cole isto nas opções, e preencha os dados dos eventos e dos resultados:\n\n${lines}`,
  },
});
