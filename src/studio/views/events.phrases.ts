import { phrases } from '../../messages/phrase.ts';
import { counted, countedPt } from '../../text/counted.ts';

export const say = phrases('events', {
  events: { en: 'Events', pt: 'Eventos' },
  log: { en: 'Event log', pt: 'Registro' },
  why: { en: 'Why did this happen?', pt: 'Por que aconteceu?' },
  next: { en: 'What goes next?', pt: 'O que vem a seguir?' },

  search: { en: 'Search the events', pt: 'Buscar nos eventos' },
  searchExample: { en: 'Search, such as: key -screen', pt: 'Buscar, como: key -screen' },
  hideTicks: { en: 'Hide ticks', pt: 'Sem tiques' },
  hideTicksHint: {
    en: 'Leaves out recurring timer ticks, and all that they lead to',
    pt: 'Omite os tiques periódicos do temporizador e tudo o que eles causam',
  },
  fold: { en: 'Fold', pt: 'Agrupar' },
  foldHint: {
    en: 'Puts each event under the input that caused it. A search lists its events singly.',
    pt: 'Põe cada evento sob a entrada que o causou. Uma busca lista os eventos um a um.',
  },
  shownOf: {
    en: ({ shown, all }: { shown: string; all: string }) => `${shown} of ${all}`,
    pt: ({ shown, all }) => `${shown} de ${all}`,
  },
  eventNumber: { en: ({ id }: { id: number }) => `Event ${id}`, pt: ({ id }) => `Evento ${id}` },
  ignored: { en: '(ignored)', pt: '(ignorado)' },
  boot: { en: 'start-up', pt: 'partida' },
  caused: {
    en: ({ count }: { count: number }) => counted(count, 'event'),
    pt: ({ count }) => countedPt(count, 'evento'),
  },
  completion: {
    en: ({ count }: { count: number }) => counted(count, 'completion'),
    pt: ({ count }) => countedPt(count, 'conclusão', 'conclusões'),
  },
  return: {
    en: ({ count }: { count: number }) => counted(count, 'return'),
    pt: ({ count }) => countedPt(count, 'retorno'),
  },
  foreground: {
    en: ({ count }: { count: number }) => counted(count, 'change of foreground', 'changes of foreground'),
    pt: ({ count }) => countedPt(count, 'troca de primeiro plano', 'trocas de primeiro plano'),
  },

  pause: { en: 'Pause the run', pt: 'Pause a execução' },
  toFollowCauses: {
    en: 'or pick an event in the log, to follow its causes back.',
    pt: 'ou escolha um evento no registro, para seguir suas causas.',
  },
  toChoose: {
    en: 'to choose among the events that may go next.',
    pt: 'para escolher entre os eventos que podem vir a seguir.',
  },
  nothingYet: { en: 'Nothing has happened yet.', pt: 'Ainda não aconteceu nada.' },
  causes: { en: 'Causes, latest first', pt: 'Causas, da mais recente à mais antiga' },
  because: { en: 'because', pt: 'porque' },
  beganOutside: {
    en: 'It began with this input from outside.',
    pt: 'Tudo começou com esta entrada externa.',
  },
  beganAlone: { en: 'The system began this by itself.', pt: 'O sistema começou isto por conta própria.' },
  goesFurther: { en: 'The chain goes further back.', pt: 'A cadeia continua mais para trás.' },
  inFlight: { en: 'Events in flight', pt: 'Eventos a caminho' },
  usual: { en: 'usual', pt: 'o normal' },
  outOfTurn: { en: 'out of turn', pt: 'fora da vez' },
  mustWait: { en: 'must wait', pt: 'tem de esperar' },
  noneInFlight: { en: 'No event is in flight.', pt: 'Nenhum evento está a caminho.' },
  chooseNext: { en: 'Choose the event that goes next.', pt: 'Escolha o evento que vem a seguir.' },
  inputMayCome: {
    en: 'A key or an outside event may also come now.',
    pt: 'Uma tecla ou um evento externo também pode vir agora.',
  },
});
