import { phrases, type Text, type Worder } from '../messages/phrase.ts';

export const say = phrases('chart', {
  chartTitle: {
    en: ({ name }: { name: string }) => `State chart of ${name}`,
    pt: ({ name }) => `Diagrama de estados de ${name}`,
  },
  surroundingsTitle: {
    en: ({ name }: { name: string }) => `The active state of ${name}, with its ways in and out`,
    pt: ({ name }) => `O estado ativo de ${name}, com suas entradas e saídas`,
  },
  wiringTitle: {
    en: ({ name }: { name: string }) => `Wiring of ${name}`,
    pt: ({ name }) => `Ligações de ${name}`,
  },
  sequenceTitle: { en: 'Sequence diagram', pt: 'Diagrama de sequência' },
  ignored: { en: '(ignored)', pt: '(ignorado)' },
  staysIn: { en: ({ name }: { name: string }) => `Within ${name}:`, pt: ({ name }) => `Dentro de ${name}:` },
  noFormat: {
    en: ({ known }: { known: readonly string[] }) => `no format was given. Choose from: ${known.join(', ')}.`,
    pt: ({ known }) => `nenhum formato foi indicado. Escolha entre: ${known.join(', ')}.`,
  },
  unknownFormat: {
    en: ({ name, known }: { name: string; known: readonly string[] }) =>
      `unknown format "${name}". Choose from: ${known.join(', ')}.`,
    pt: ({ name, known }) => `formato desconhecido "${name}". Escolha entre: ${known.join(', ')}.`,
  },
  unknownView: {
    en: ({ name, known }: { name: string; known: readonly string[] }) =>
      `unknown view "${name}". Choose from: ${known.join(', ')}.`,
    pt: ({ name, known }) => `vista desconhecida "${name}". Escolha entre: ${known.join(', ')}.`,
  },
  unknownDetail: {
    en: ({ name, known }: { name: string; known: readonly string[] }) =>
      `unknown level of detail "${name}". Choose from: ${known.join(', ')}.`,
    pt: ({ name, known }) => `nível de detalhe desconhecido "${name}". Escolha entre: ${known.join(', ')}.`,
  },
  noComponent: {
    en: ({
      owner,
      name,
      guess,
      known,
    }: {
      owner: string;
      name: string;
      guess?: string;
      known: readonly string[];
    }) =>
      `${owner} has no component "${name}".${guess === undefined ? '' : ` Did you mean "${guess}"?`} Its components are: ${known.join(', ')}.`,
    pt: ({ owner, name, guess, known }) =>
      `${owner} não tem o componente "${name}".${guess === undefined ? '' : ` Você quis dizer "${guess}"?`} Seus componentes são: ${known.join(', ')}.`,
  },
  noChild: {
    en: ({ owner, name, advice }: { owner: string; name: string; advice: Text }, worder: Worder) =>
      `${owner} has no child machine "${name}". ${worder(advice)}`,
    pt: ({ owner, name, advice }, worder) => `${owner} não tem a máquina filha "${name}". ${worder(advice)}`,
  },
  noProgram: {
    en: ({ owner, name, advice }: { owner: string; name: string; advice: Text }, worder: Worder) =>
      `${owner} has no program "${name}". ${worder(advice)}`,
    pt: ({ owner, name, advice }, worder) => `${owner} não tem o programa "${name}". ${worder(advice)}`,
  },
  noState: {
    en: ({ owner, name, advice }: { owner: string; name: string; advice: Text }, worder: Worder) =>
      `${owner} has no state "${name}". ${worder(advice)}`,
    pt: ({ owner, name, advice }, worder) => `${owner} não tem o estado "${name}". ${worder(advice)}`,
  },
  noGroup: {
    en: ({ owner, name, advice }: { owner: string; name: string; advice: Text }, worder: Worder) =>
      `${owner} has no group of states "${name}". ${worder(advice)}`,
    pt: ({ owner, name, advice }, worder) =>
      `${owner} não tem o grupo de estados "${name}". ${worder(advice)}`,
  },
  namesakes: {
    en: ({ name, paths }: { name: string; paths: readonly string[] }) =>
      `several states are called "${name}". Choose from: ${paths.join(', ')}.`,
    pt: ({ name, paths }) => `vários estados se chamam "${name}". Escolha entre: ${paths.join(', ')}.`,
  },
  rivalStates: {
    en: ({ names }: { names: readonly string[] }) =>
      `the states ${names.join(' and ')} cannot be active together`,
    pt: ({ names }) => `os estados ${names.join(' e ')} não podem estar ativos ao mesmo tempo`,
  },
  wiringHasNoStates: {
    en: ({ known }: { known: readonly string[] }) =>
      `the wiring has no states to choose from; name a component: ${known.join(', ')}`,
    pt: ({ known }) =>
      `as ligações não têm estados para escolher; indique um componente: ${known.join(', ')}`,
  },
  noArrows: {
    en: ({ names }: { names: readonly string[] }) =>
      `no arrows leave ${names.join(', ')}: give each a \`talksTo\``,
    pt: ({ names }) => `nenhuma seta sai de ${names.join(', ')}: dê a cada um o seu \`talksTo\``,
  },
});
