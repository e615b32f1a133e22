import { phrases, type Text, type Worder } from '../../../src/messages/phrase.ts';
import { counted, countedPt } from '../../../src/text/counted.ts';

interface Deed {
  readonly by: Text;
}

interface Harming extends Deed {
  readonly variable: string;
}

interface Share {
  readonly count: number;
  readonly all: number;
}

const share = ({ count, all }: Share): string =>
  `${count.toLocaleString('en-US')} of ${counted(all, 'instant')}`;
const sharePt = ({ count, all }: Share): string =>
  `${count.toLocaleString('pt-BR')} de ${countedPt(all, 'instante')}`;

export const say = phrases('cesar.sweep', {
  span: {
    en: ({ count, from, to, isFiner }: { count: number; from: string; to: string; isFiner: boolean }) =>
      `The span has ${counted(count, 'instant')}, ${isFiner ? 'one for each instruction that this input or a later one can follow' : 'one for each instruction'}, from ${from} to ${to}.`,
    pt: ({ count, from, to, isFiner }) =>
      `O intervalo tem ${countedPt(count, 'instante')}, ${isFiner ? 'um para cada instrução após a qual esta entrada ou uma seguinte pode vir' : 'um para cada instrução'}, de ${from} a ${to}.`,
  },
  noneRead: {
    en: 'The program never reads TECDT in any of them. Either it does not ask for keys, or it loses every one.',
    pt: 'O programa não lê TECDT em nenhum deles. Ou ele não pede teclas, ou perde todas.',
  },
  noneTaken: {
    en: 'The handler reads the key, but in none of them does it reach the program or the display. Either the program does not ask for this key, or the kernel never hands it over.',
    pt: 'O tratador lê a tecla, mas em nenhum deles ela chega ao programa ou ao visor. Ou o programa não pede essa tecla, ou o kernel nunca a entrega.',
  },
  oneUnread: {
    en: ({ key }: { key: Text }, w: Worder) => `In none of them is ${w(key)} read.`,
    pt: ({ key }, w) => `Em nenhum deles ${w(key)} é lida.`,
  },
  rarelyTaken: {
    en: 'A key gets through at so few instants that the combinations of the lanes could not all be checked for its loss.',
    pt: 'Uma tecla chega em tão poucos instantes que não foi possível procurar a sua perda em todas as combinações das faixas.',
  },
  failsAt: {
    en: (values: Share) => `It fails at ${share(values)}.`,
    pt: (values) => `Falha em ${sharePt(values)}.`,
  },
  lastInstruction: {
    en: 'the program runs its last instruction',
    pt: 'o programa executa a sua última instrução',
  },
  key: {
    en: ({ name }: { name: string }) => `the key ${JSON.stringify(name)}`,
    pt: ({ name }) => `a tecla ${JSON.stringify(name)}`,
  },
  keyAmong: {
    en: ({ name, number, count }: { name: string; number: number; count: number }) =>
      `the key ${JSON.stringify(name)} (number ${number} of ${count})`,
    pt: ({ name, number, count }) => `a tecla ${JSON.stringify(name)} (número ${number} de ${count})`,
  },
  isLost: { en: 'is lost', pt: 'se perde' },
  isDoubled: { en: 'is doubled', pt: 'é duplicada' },
  isReordered: { en: 'is shown out of turn', pt: 'aparece fora de ordem' },
  lost: {
    en: (values: Share & { key: Text; verb: Text }, w: Worder) =>
      `${w(values.key)} ${w(values.verb)} at ${share(values)}.`,
    pt: (values, w) => `${w(values.key)} ${w(values.verb)} em ${sharePt(values)}.`,
  },
  lostOnce: {
    en: ({ key, verb }: { key: Text; verb: Text }, w: Worder) =>
      `${w(key)} ${w(verb)} when the inputs come at these instants.`,
    pt: ({ key, verb }, w) => `${w(key)} ${w(verb)} quando as entradas chegam nestes instantes.`,
  },
  atInstants: { en: (values: Share) => `At ${share(values)}`, pt: (values) => `Em ${sharePt(values)}` },
  inSomeCombinations: { en: 'In some combinations of the lanes', pt: 'Em algumas combinações das faixas' },
  doubtful: {
    en: (values: { when: Text; key: Text; look: Text }, w: Worder) =>
      `${w(values.when)} the handler drops ${w(values.key)} after ${w(values.look)}, as if its buffer were full, and nothing shows that it is. If the key is meant to be dropped, say what should show with an expect, and allow lost-key if it is dropped only at times.`,
    pt: (values, w) =>
      `${w(values.when)} o tratador descarta ${w(values.key)} após ${w(values.look)}, como se o buffer estivesse cheio, e nada mostra que esteja. Se a tecla deve ser descartada, diga com um expect o que deve aparecer, e permita lost-key se ela só é descartada às vezes.`,
  },
  maybeUnwanted: {
    en: ({ key }: { key: Text }, w: Worder) =>
      `In some combinations of the lanes ${w(key)} gets less far than when each lane is swept alone, and no key is taken after it. If the program is meant to stop asking there, allow lost-key.`,
    pt: ({ key }, w) =>
      `Em algumas combinações das faixas ${w(key)} avança menos do que quando cada faixa é varrida sozinha, e nenhuma tecla é aceita depois dela. Se o programa deve mesmo parar de pedir teclas ali, permita lost-key.`,
  },
  place: {
    en: ({ time, before, isInHandler }: { time: string; before: Text; isInHandler: boolean }, w: Worder) =>
      `${time}, just before ${w(before)}${isInHandler ? ' in the handler' : ''}`,
    pt: ({ time, before, isInHandler }, w) =>
      `${time}, logo antes de ${w(before)}${isInHandler ? ' no tratador' : ''}`,
  },
  instant: {
    en: ({ at }: { at: Text }, w: Worder) => `Window: at ${w(at)}.`,
    pt: ({ at }, w) => `Janela: em ${w(at)}.`,
  },
  window: {
    en: ({ from, to }: { from: Text; to: Text }, w: Worder) => `Window: from ${w(from)},\n  to ${w(to)}.`,
    pt: ({ from, to }, w) => `Janela: de ${w(from)},\n  até ${w(to)}.`,
  },
  damage: {
    en: ({ steps }: { steps: Text[] }, w: Worder) => `Damage: ${steps.map(w).join(';\n  then ')}.`,
    pt: ({ steps }, w) => `Dano: ${steps.map(w).join(';\n  depois ')}.`,
  },
  neverRead: { en: 'nothing reads TECDT', pt: 'nada lê TECDT' },
  reads: {
    en: ({ by }: Deed, w: Worder) => `${w(by)} reads the key`,
    pt: ({ by }, w) => `${w(by)} lê a tecla`,
  },
  readsInVain: {
    en: ({ by }: Deed, w: Worder) =>
      `${w(by)} reads the key, but it never reaches the program or the display`,
    pt: ({ by }, w) => `${w(by)} lê a tecla, mas ela nunca chega ao programa nem ao visor`,
  },
  readsUntaken: {
    en: ({ by }: Deed, w: Worder) =>
      `${w(by)} reads the key, and the program sees a sign of it but never takes it`,
    pt: ({ by }, w) => `${w(by)} lê a tecla, e o programa vê um sinal dela mas nunca a pega`,
  },
  copiesInVain: {
    en: ({ by }: Deed, w: Worder) =>
      `${w(by)} copies it, but the program never uses that copy as it does at other instants`,
    pt: ({ by }, w) => `${w(by)} a copia, mas o programa nunca usa essa cópia como faz em outros instantes`,
  },
  fills: {
    en: ({ count, usual }: { count: number; usual: number }) =>
      `it is written to ${count} cells of the display, and at other instants to ${usual}`,
    pt: ({ count, usual }) =>
      `ela é escrita em ${count} posições do visor, e em outros instantes em ${usual}`,
  },
  overtakes: {
    en: 'it reaches the display before a key that was pressed earlier',
    pt: 'ela chega ao visor antes de uma tecla digitada antes dela',
  },
  room: {
    en: ({ by }: Harming, w: Worder) =>
      `the handler drops the key after ${w(by)}, though its buffer has room`,
    pt: ({ by }, w) => `o tratador descarta a tecla após ${w(by)}, embora haja lugar no buffer`,
  },
  TECST: {
    en: ({ by }: Harming, w: Worder) => `${w(by)} throws the key away before anything has read TECDT`,
    pt: ({ by }, w) => `${w(by)} descarta a tecla antes que TECDT seja lido`,
  },
  INTS: {
    en: ({ by }: Harming, w: Worder) => `${w(by)} wipes the keyboard's request before the key has been read`,
    pt: ({ by }, w) => `${w(by)} apaga o pedido do teclado antes que a tecla seja lida`,
  },
  TECDT: {
    en: ({ by }: Harming, w: Worder) => `${w(by)} overwrites the key before anything has read it`,
    pt: ({ by }, w) => `${w(by)} sobrescreve a tecla antes que ela seja lida`,
  },
  copy: {
    en: ({ by, variable }: Harming, w: Worder) =>
      `${w(by)} overwrites the key in ${variable} before the program has taken it`,
    pt: ({ by, variable }, w) => `${w(by)} sobrescreve a tecla em ${variable} antes que o programa a pegue`,
  },
  sign: {
    en: ({ by, variable }: Harming, w: Worder) =>
      `${w(by)} overwrites ${variable}, which the handler set for the key, before the program has taken it`,
    pt: ({ by, variable }, w) =>
      `${w(by)} sobrescreve ${variable}, que o tratador escreveu por causa da tecla, antes que o programa a pegue`,
  },
});
