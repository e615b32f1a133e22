import { phrases, type Text, type Worder } from '../../messages/phrase.ts';
import { counted, countedPt } from '../../text/counted.ts';

const TYPES_NAMED = 3;

/** The words for an ending follow its count of orderings. */
interface Subject {
  readonly isOne: boolean;
}

function some(types: readonly string[]): string {
  return [...types.slice(0, TYPES_NAMED), ...(types.length > TYPES_NAMED ? ['...'] : [])].join(', ');
}

export const say = phrases('report', {
  aheadOf: {
    en: ({ type, from, to }: { type: string; from: string; to: string }) =>
      `ahead of ${type} from ${from} to ${to}`,
    pt: ({ type, from, to }) => `antes de ${type} de ${from} para ${to}`,
  },
  lost: { en: 'which is lost', pt: 'que se perde' },
  duplicate: { en: 'a duplicate', pt: 'uma duplicata' },
  folded: {
    en: ({ count, types }: { count: number; types: readonly string[] }) =>
      `... ${counted(count, 'event')} (${some(types)})`,
    pt: ({ count, types }) => `... ${countedPt(count, 'evento')} (${some(types)})`,
  },
  endings: { en: 'How the orderings end:', pt: 'Como as ordens terminam:' },
  otherEndings: {
    en: ({ count }: { count: number }) => `and ${counted(count, 'other way')}`,
    pt: ({ count }) => `e de ${countedPt(count, 'outra maneira', 'outras maneiras')}`,
  },
  showNothing: {
    en: ({ isOne }: Subject) => `${isOne ? 'shows' : 'show'} nothing`,
    pt: ({ isOne }) => `não ${isOne ? 'mostra' : 'mostram'} nada`,
  },
  show: {
    en: ({ isOne, rows }: Subject & { rows: string }) => `${isOne ? 'shows' : 'show'} ${rows}`,
    pt: ({ isOne, rows }) => `${isOne ? 'mostra' : 'mostram'} ${rows}`,
  },
  showBlank: {
    en: ({ shown, rows }: { shown: Text; rows: string }, w: Worder) =>
      `${w(shown)} with a blank in place of ${rows}`,
    pt: ({ shown, rows }, w) => `${w(shown)} com um vazio no lugar de ${rows}`,
  },
  beep: {
    en: ({ isOne, beeps }: Subject & { beeps: number }) => {
      if (beeps === 0) return `${isOne ? 'does' : 'do'} not beep`;
      return `${isOne ? 'beeps' : 'beep'} ${beeps === 1 ? 'once' : `${beeps} times`}`;
    },
    pt: ({ isOne, beeps }) => {
      const verb = isOne ? 'apita' : 'apitam';
      return [`não ${verb}`, `${verb} uma vez`][beeps] ?? `${verb} ${beeps} vezes`;
    },
  },
  fewerReturns: {
    en: ({ isOne }: Subject) => `${isOne ? 'has' : 'have'} fewer returns`,
    pt: ({ isOne }) => `${isOne ? 'tem' : 'têm'} menos retornos`,
  },
  returns: {
    en: ({ isOne, values }: Subject & { values: string }) => `${isOne ? 'returns' : 'return'} ${values}`,
    pt: ({ isOne, values }) => `${isOne ? 'retorna' : 'retornam'} ${values}`,
  },
  size: {
    en: ({ orderings, states }: { orderings: number; states: number }) =>
      `${counted(orderings, 'ordering')}, ${counted(states, 'state')}`,
    pt: ({ orderings, states }) =>
      `${countedPt(orderings, 'ordem', 'ordens')}, ${countedPt(states, 'estado')}`,
  },
  complete: {
    en: ({ size }: { size: Text }, word: Worder) => `complete: ${word(size)}`,
    pt: ({ size }, word) => `busca completa: ${word(size)}`,
  },
  incomplete: {
    en: ({ reasons, size }: { reasons: readonly Text[]; size: Text }, word: Worder) =>
      `not complete, as ${reasons.map(word).join(' and ')}: ${word(size)}`,
    pt: ({ reasons, size }, word) => `busca incompleta, pois ${reasons.map(word).join(' e ')}: ${word(size)}`,
  },
  verdict: {
    en: ({ count }: { count: number }) => (count === 0 ? 'No violation found' : counted(count, 'violation')),
    pt: ({ count }) =>
      count === 0 ? 'Nenhuma violação encontrada' : countedPt(count, 'violação', 'violações'),
  },
  unwitnessed: {
    en: 'not true in any ordering that was tried',
    pt: 'não foi verdadeira em nenhuma ordem tentada',
  },
  neverTrue: { en: 'it is not true in any ordering', pt: 'não é verdadeira em nenhuma ordem' },
  exploringIs: {
    en: ({ coverage }: { coverage: string }) => `exploring is ${coverage}`,
    pt: ({ coverage }) => coverage,
  },
  unconfirmed: {
    en: ({ property }: { property: string }) =>
      `"${property}" failed in the search, but not again on live actors.`,
    pt: ({ property }) => `"${property}" falhou na busca, mas não de novo com os atores reais.`,
  },
});

/** Why a search is not complete. */
export const stopReasons = phrases('stoppedBy', {
  states: { en: 'the budget of states ran out', pt: 'o limite de estados foi atingido' },
  depth: {
    en: 'some orderings were cut at the greatest depth',
    pt: 'algumas ordens foram cortadas na profundidade máxima',
  },
  time: { en: 'the budget of time ran out', pt: 'o limite de tempo foi atingido' },
  memory: { en: 'the budget of memory ran out', pt: 'o limite de memória foi atingido' },
  cancelled: { en: 'it was interrupted', pt: 'foi interrompida' },
  bail: { en: 'it stopped at the first violation', pt: 'parou na primeira violação' },
  shard: { en: 'this is one shard of the work', pt: 'esta é só uma parte do trabalho' },
  sampling: {
    en: 'only a sample of the orderings was tried',
    pt: 'só uma amostra das ordens foi tentada',
  },
  unsettled: {
    en: "the transfers or timers of some orderings were still going long after the scenario's last step",
    pt: 'em algumas ordens, transferências ou temporizadores continuavam muito depois do último passo',
  },
  unfollowed: {
    en: 'the model does something that a search cannot follow',
    pt: 'o modelo faz algo que a busca não consegue acompanhar',
  },
  undecided: { en: 'an ordering could not be judged', pt: 'não foi possível julgar uma ordem' },
  untested: { en: 'nothing was tested', pt: 'nada foi testado' },
});
