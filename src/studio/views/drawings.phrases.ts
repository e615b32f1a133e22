import { phrases } from '../../messages/phrase.ts';

export const say = phrases('drawings', {
  viewport: {
    en: 'Drawing. The arrows pan, and plus and minus zoom.',
    pt: 'Desenho. As setas o deslocam; mais e menos mudam o zoom.',
  },
  group: { en: ({ name }: { name: string }) => `Group ${name}`, pt: ({ name }) => `Grupo ${name}` },
  waysOf: {
    en: ({ name }: { name: string }) => `Ways in and out of ${name}`,
    pt: ({ name }) => `Entradas e saídas de ${name}`,
  },
  zoomIn: { en: 'Zoom in', pt: 'Ampliar' },
  zoomOut: { en: 'Zoom out', pt: 'Reduzir' },
  zoomToFit: { en: 'Zoom to fit', pt: 'Ajustar ao painel' },
  fillWindow: { en: 'Fill the window', pt: 'Ocupar a janela toda' },
  leaveWindow: { en: 'Back to the pane', pt: 'Voltar ao painel' },
  bringIntoView: { en: 'Bring it into view', pt: 'Mostrar no desenho' },
  layingOut: { en: 'Laying it out…', pt: 'Desenhando…' },
  noLayout: {
    en: 'the layout could not be loaded; is the server still running?',
    pt: 'não foi possível carregar o desenhista; o servidor ainda está rodando?',
  },
  drawingFailed: {
    en: ({ cause }: { cause: string }) => `The drawing failed: ${cause}`,
    pt: ({ cause }) => `O desenho falhou: ${cause}`,
  },

  chartView: { en: 'View of the chart', pt: 'Vista do diagrama' },
  state: { en: 'Active state', pt: 'Estado ativo' },
  stateHint: {
    en: 'The active state, with its ways in and out. Click a neighbour to see its own.',
    pt: 'O estado ativo, com suas entradas e saídas. Clique em um vizinho para ver as dele.',
  },
  path: { en: 'Active path', pt: 'Caminho' },
  pathHint: {
    en: 'Only the groups that hold the active state are open. Click a group to open or collapse it.',
    pt: 'Só os grupos que contêm o estado ativo ficam abertos. Clique em um grupo para abri-lo ou recolhê-lo.',
  },
  whole: { en: 'Whole', pt: 'Tudo' },
  wholeHint: {
    en: 'Every state. Click a group to collapse it.',
    pt: 'Todos os estados. Clique em um grupo para recolhê-lo.',
  },
  overview: { en: 'Overview', pt: 'Visão geral' },
  overviewHint: {
    en: 'The top-level states, fitted to the pane. Click a group to open it.',
    pt: 'Os estados do primeiro nível, ajustados ao painel. Clique em um grupo para abri-lo.',
  },
  detail: { en: 'Level of detail', pt: 'Nível de detalhe' },
  fitting: { en: 'What fits', pt: 'O que couber' },
  full: { en: 'All labels', pt: 'Completo' },
  guards: { en: 'No actions', pt: 'Sem ações' },
  events: { en: 'Events only', pt: 'Só eventos' },
  states: { en: 'States only', pt: 'Só estados' },
  lastTransition: { en: 'Last transition', pt: 'Última transição' },
  active: { en: 'Active', pt: 'Ativo' },

  component: { en: 'Component', pt: 'Componente' },
  noStates: { en: 'no states', pt: 'sem estados' },
  contextOf: {
    en: ({ name }: { name: string }) => `Context of ${name}`,
    pt: ({ name }) => `Contexto de ${name}`,
  },
  context: { en: 'Context', pt: 'Contexto' },
  empty: { en: 'Empty', pt: 'Vazio' },
  lastEvent: { en: 'Last event', pt: 'Último evento' },
  noneYet: { en: 'None yet', pt: 'Nenhum ainda' },
  goToEvent: {
    en: ({ event }: { event: string }) => `Go to this event: ${event}`,
    pt: ({ event }) => `Ir para este evento: ${event}`,
  },
  fromAt: {
    en: ({ from, time }: { from: string; time: string }) => `from ${from} at ${time}`,
    pt: ({ from, time }) => `de ${from} em ${time}`,
  },

  receiver: { en: 'Receiver', pt: 'Destinatário' },
  justDelivered: { en: 'Just delivered', pt: 'Recém-entregue' },
  inFlight: { en: 'In flight', pt: 'A caminho' },
  eventsInFlight: { en: 'Events in flight', pt: 'Eventos a caminho' },
  onlyUsedLinks: { en: 'Only the links used so far', pt: 'Só as ligações já usadas' },
  labels: { en: 'Label the links', pt: 'Rotular as ligações' },
  nothingInFlight: {
    en: 'Nothing. Type a key, then step through it with Next event.',
    pt: 'Nada. Digite uma tecla e acompanhe-a com Próximo evento.',
  },
  dueIn: { en: ({ time }: { time: string }) => `in ${time}`, pt: ({ time }) => `em ${time}` },

  currentEvent: {
    en: 'Current event. Click another to go to it.',
    pt: 'Evento atual. Clique em outro para ir até ele.',
  },
  noEvents: {
    en: 'The log shows no events. Type something, or change its search.',
    pt: 'O registro não mostra nenhum evento. Digite algo, ou mude a busca.',
  },
});
