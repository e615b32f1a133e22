import { phrases } from '../messages/phrase.ts';

export const say = phrases('check', {
  property: {
    en: ({ name }: { name: string }) => `The property "${name}"`,
    pt: ({ name }) => `A propriedade "${name}"`,
  },
  isFalse: { en: 'it is false once these events have happened', pt: 'é falsa depois destes eventos' },
  isFalseOn: {
    en: ({ to, event }: { to: string; event: string }) => `it is false when ${to} gets ${event}`,
    pt: ({ to, event }) => `é falsa quando ${to} recebe ${event}`,
  },
  endsWithout: {
    en: 'the scenario ends, and it has not come true',
    pt: 'o cenário termina sem que ela tenha sido verdadeira',
  },
  threw: {
    en: ({ error, reads }: { error: string; reads: readonly string[] | undefined }) =>
      `the property threw: ${error}${reads ? ` (it sees only its \`reads\`: ${reads.join(', ')})` : ''}`,
    pt: ({ error, reads }) =>
      `a propriedade lançou um erro: ${error}${reads ? ` (ela só vê os seus \`reads\`: ${reads.join(', ')})` : ''}`,
  },
  explainThrew: {
    en: ({ error }: { error: string }) => `it failed, and its \`explain\` threw: ${error}`,
    pt: ({ error }) => `falhou, e o seu \`explain\` lançou um erro: ${error}`,
  },
  deadlock: {
    en: ({ waits }: { waits: readonly (readonly [name: string, state: string])[] }) =>
      `${waits.map(([name, state]) => `${name} waits in ${state}`).join(', ')}, and no event can change that`,
    pt: ({ waits }) =>
      `${waits.map(([name, state]) => `${name} espera em ${state}`).join(', ')}, e nenhum evento pode mudar isso`,
  },
});
