import { phrases, withDecimalMark } from '../../messages/phrase.ts';
import { counted, countedPt } from '../../text/counted.ts';

export const say = phrases('studio.explore', {
  typeFirst: { en: 'Type first', pt: 'Digitar antes' },
  nothing: { en: 'nothing', pt: 'nada' },
  raceKeys: { en: 'Then race these keys', pt: 'Depois, pôr em corrida' },
  keysExample: { en: 'such as ab<Enter>', pt: 'como ab<Enter>' },
  within: { en: 'Within', pt: 'Dentro de' },
  withinExample: { en: 'such as 120ms', pt: 'como 120ms' },
  signals: { en: 'Outside events to race', pt: 'Eventos externos da corrida' },
  against: { en: 'Against', pt: 'Contra' },
  useScenario: {
    en: ({ name }: { name: string }) => `Explore the scenario “${name}”`,
    pt: ({ name }) => `Explorar o cenário “${name}”`,
  },
  strategy: { en: 'Orderings to try', pt: 'Ordens a tentar' },
  exhaustive: { en: 'Every ordering', pt: 'Todas as ordens' },
  random: { en: '1,000 at random', pt: '1.000 ao acaso' },
  pct: { en: '1,000 by priority', pt: '1.000 por prioridade' },
  explore: { en: 'Explore', pt: 'Explorar' },
  cancel: { en: 'Cancel', pt: 'Cancelar' },
  stopNow: { en: 'Stop now', pt: 'Parar agora' },
  stale: {
    en: 'The program has changed since this was found. Explore again to check it.',
    pt: 'O programa mudou depois desta busca. Explore de novo para verificá-lo.',
  },
  otherSearch: {
    en: 'This was found with another race or scenario than the one above. Explore again to check it.',
    pt: 'Isto foi encontrado com outra corrida ou outro cenário. Explore de novo para verificar o que está acima.',
  },
  introKeys: {
    en: 'A run shows one order of events. Exploring boots this program afresh and tries the others: each key before or after each tick and transfer.',
    pt: 'Uma execução mostra uma só ordem de eventos. Explorar reinicia este programa e tenta as outras: cada tecla antes ou depois de cada tique e de cada transferência.',
  },
  introModel: {
    en: 'A run shows one order of events. Exploring starts afresh and tries every order of the outside events, timers, outcomes and messages.',
    pt: 'Uma execução mostra uma só ordem de eventos. Explorar recomeça do início e tenta todas as ordens dos eventos externos, temporizadores, resultados e mensagens.',
  },
  faultsOfKeys: {
    en: 'It looks for keys that are lost, doubled or out of order, deadlocks and failed expectations.',
    pt: 'A busca procura teclas perdidas, duplicadas ou fora de ordem, impasses e expectativas não cumpridas.',
  },
  faultsOfModel: {
    en: 'It looks for crashes, deadlocks and conditions that fail.',
    pt: 'A busca procura erros de execução, impasses e condições que falham.',
  },
  introFindings: {
    en: 'Each one that it finds opens as a recording, at the moment that matters.',
    pt: 'Cada falha encontrada abre como uma gravação, no momento que importa.',
  },
  exploring: { en: 'Exploring', pt: 'Explorando' },
  soFar: {
    en: ({ states, violations }: { states: number; violations: number }) =>
      `${counted(states, 'state')}, ${counted(violations, 'violation')} so far`,
    pt: ({ states, violations }) =>
      `${countedPt(states, 'estado')}, ${countedPt(violations, 'violação', 'violações')} até agora`,
  },
  cancelling: {
    en: '. Cancelled; gathering what was found.',
    pt: '. Cancelada; reunindo o que foi encontrado.',
  },
  noWorker: {
    en: 'the explorer could not run; is the server still running?',
    pt: 'não foi possível iniciar a busca; o servidor ainda está rodando?',
  },
  stopped: {
    en: 'It was stopped before it could report.',
    pt: 'A busca foi interrompida antes de dar um resultado.',
  },

  verdict: { en: 'Verdict', pt: 'Veredito' },
  took: {
    en: ({ ms }: { ms: number }) => `in ${(ms / 1000).toFixed(1)} s`,
    pt: ({ ms }) => `em ${withDecimalMark((ms / 1000).toFixed(1), 'pt')} s`,
  },
  openAtFocus: { en: 'Open at the moment that matters', pt: 'Abrir no momento que importa' },
  seeInDebugger: { en: 'See it in the workbench', pt: 'Ver na bancada' },
  endings: { en: 'How the orderings end', pt: 'Como as ordens terminam' },
  orderings: {
    en: ({ count }: { count: number }) => counted(count, 'ordering'),
    pt: ({ count }) => countedPt(count, 'ordem', 'ordens'),
  },
  openEnding: { en: 'Open as a run', pt: 'Abrir como execução' },
  howItCame: { en: 'How it came about', pt: 'Como se chegou a isso' },
  sharedStart: {
    en: ({ count }: { count: number }) =>
      `After ${counted(count, 'step')} with which all these endings begin:`,
    pt: ({ count }) => `Depois de ${countedPt(count, 'passo')} com que todos estes finais começam:`,
  },
  noInputs: {
    en: 'Nothing raced: it is how the usual order ends.',
    pt: 'Nada concorreu: é assim que a ordem normal termina.',
  },
  noTelling: {
    en: 'No run of this ending could be made.',
    pt: 'Não foi possível montar uma execução com este final.',
  },
  moreEndings: {
    en: ({ count }: { count: number }) => `Show more (${counted(count, 'other way')})`,
    pt: ({ count }) => `Mostrar mais (${countedPt(count, 'outra maneira', 'outras maneiras')})`,
  },
});
