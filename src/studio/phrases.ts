import { phrases, type Text, type Worder } from '../messages/phrase.ts';

const MAX_NAMED = 4;

/** A list of names that stays short enough not to cover the page: `a, b, c, d (+6)`. */
export function fewOf(names: readonly string[]): string {
  const more = names.length - MAX_NAMED;
  return names.slice(0, MAX_NAMED).join(', ') + (more > 0 ? ` (+${more})` : '');
}

export const say = phrases('studio', {
  tryTyping: {
    en: 'Type. Then drag the timeline back and type something else.',
    pt: 'Digite. Depois arraste a linha do tempo para trás e digite outra coisa.',
  },
  undo: { en: 'Undo', pt: 'Desfazer' },
  cannotGoOn: { en: 'The run cannot go on', pt: 'A execução não pode continuar' },
  restarted: { en: 'Restarted.', pt: 'Reiniciado.' },
  booted: {
    en: ({ program }: { program: string }) => `Booted ${program}.`,
    pt: ({ program }) => `${program} iniciado.`,
  },
  opened: { en: ({ name }: { name: string }) => `Opened ${name}.`, pt: ({ name }) => `${name} aberto.` },
  ran: { en: ({ name }: { name: string }) => `Ran ${name}.`, pt: ({ name }) => `Executado: ${name}.` },
  replaying: {
    en: ({ name }: { name: string }) => `Replaying ${name}`,
    pt: ({ name }) => `Reproduzindo ${name}`,
  },
  running: { en: ({ name }: { name: string }) => `Running ${name}`, pt: ({ name }) => `Executando ${name}` },
  loadingRest: {
    en: ({ name }: { name: string }) => `Loading the rest of ${name}`,
    pt: ({ name }) => `Carregando o restante de ${name}`,
  },
  skipped: {
    en: ({ names }: { names: string }) => `Skipped, as they are not programs: ${names}`,
    pt: ({ names }) => `Ignorados, pois não são programas: ${names}`,
  },
  editorDoesNotLoad: {
    en: ({ why }: { why: Text }, w: Worder) =>
      `The programs in the workbench do not load, so the demo is running.\n${w(why)}`,
    pt: ({ why }, w) => `Os programas da bancada não carregam, então a demonstração está rodando.\n${w(why)}`,
  },
  theRace: { en: 'the race', pt: 'a corrida' },
  nothingToRace: {
    en: 'There is nothing to race. Give at least one key, such as a.',
    pt: 'Não há o que pôr em corrida. Informe ao menos uma tecla, como a.',
  },
  charts: { en: 'State charts', pt: 'Diagramas de estados' },
  wiring: { en: 'Wiring', pt: 'Ligações' },
  sequence: { en: 'Sequence', pt: 'Sequência' },
  explore: { en: 'Explore', pt: 'Explorar' },
  screen: { en: 'Big screen', pt: 'Tela grande' },
});
