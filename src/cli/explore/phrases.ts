import { phrases } from '../../messages/phrase.ts';
import { counted, countedPt } from '../../text/counted.ts';

interface Shown {
  readonly percent: number | undefined;
  readonly states: number;
  readonly seconds: number;
  readonly violations: number;
}

function listed(parts: readonly (string | false)[]): string {
  return parts.filter(Boolean).join(', ');
}

export const say = phrases('exploreCommand', {
  progress: {
    en: ({ percent, states, seconds, violations }: Shown) =>
      `exploring: ${listed([percent !== undefined && `${percent}%`, counted(states, 'state'), `${seconds} s`, violations > 0 && `${counted(violations, 'violation')} so far`])}`,
    pt: ({ percent, states, seconds, violations }) =>
      `explorando: ${listed([percent !== undefined && `${percent}%`, countedPt(states, 'estado'), `${seconds} s`, violations > 0 && `${countedPt(violations, 'violação', 'violações')} até agora`])}`,
  },
  badJobs: {
    en: ({ most }: { most: number }) => `--jobs: expected auto, or a whole number from 1 to ${most}`,
    pt: ({ most }) => `--jobs: esperava auto, ou um número inteiro de 1 a ${most}`,
  },
  withinAlone: { en: '--within needs --keys or --send', pt: '--within precisa de --keys ou --send' },
  nothingToSave: {
    en: ({ file }: { file: string }) => `There is no failing ordering to save, so ${file} was not written.`,
    pt: ({ file }) => `Nenhuma ordem falha, por isso ${file} não foi escrito.`,
  },
  savedFailure: {
    en: ({ property, command }: { property: string; command: string }) =>
      `Saved the ordering that breaks "${property}". To step through it: ${command}`,
    pt: ({ property, command }) =>
      `A ordem que viola "${property}" foi salva. Para vê-la passo a passo: ${command}`,
  },
  savedEndings: {
    en: ({ count, command }: { count: number; command: string }) =>
      `Saved ${counted(count, 'ending')}, the commonest first. To step through one: ${command}`,
    pt: ({ count, command }) =>
      `${countedPt(count, 'final salvo', 'finais salvos')}, o mais comum primeiro. Para ver um deles passo a passo: ${command}`,
  },
  noEndings: {
    en: 'No ordering ended, so there is no ending to save.',
    pt: 'Nenhuma ordem terminou, e não há final a salvar.',
  },
});
