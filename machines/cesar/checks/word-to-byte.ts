/** `word-to-byte`: a variable of one byte is written as a word, which is the only way that the CESAR writes. */
import { IVET } from '../../../devices/cpu/ports.ts';
import { phrases, type Text, type Worder } from '../../../src/messages/phrase.ts';
import { trapCheck } from './check.ts';
import type { Item } from './memory-map.ts';
import type { Program } from './program.ts';

const KIND = 'word-to-byte';

const say = phrases('cesar.wordToByte', {
  finding: {
    en: ({ by, variable, next }: { by: Text; variable: Text; next: Text }, w: Worder) =>
      `${w(by)} writes a word to ${w(variable)}, which is one byte.\nThe low byte lands on ${w(next)}. Declare the variable with DW.`,
    pt: ({ by, variable, next }, w) =>
      `${w(by)} escreve uma palavra em ${w(variable)}, que tem um byte.\nO byte menos significativo cai em ${w(next)}. Declare a variável com DW.`,
  },
});

/** One with a name. If data without a name follows, that is its second byte. */
function isByteVariable({ from, to }: Item, program: Program): boolean {
  const isPadded = program.map.itemAt(to + 1)?.kind === 'data' && program.labelAt(to + 1) === undefined;
  return from === to && from < IVET && program.labelAt(from) !== undefined && !isPadded;
}

/** A word at a byte's address is also how the byte after it is stored, so the line must name the variable. */
function targetAsWritten(instruction: Item | undefined): string {
  const [statement = ''] = (instruction?.source?.text ?? '').replaceAll(/'.'|,/g, ' ').split(';');
  return statement.trim().split(/\s+/).at(-1)!.toUpperCase();
}

export const wordToByte = trapCheck<undefined>({
  kind: KIND,
  isAdvisory: () => true,
  trap(program) {
    const variables = program.map.ofKind('data').filter((item) => isByteVariable(item, program));
    const addresses = new Set(variables.map(({ from }) => from));
    const named = new Map<number, string>();
    return {
      write: {
        area: variables,
        spring(scene, { place }) {
          const { at } = scene;
          const label = addresses.has(place) ? program.labelAt(place) : undefined;
          if (label === undefined) return;
          if (!named.has(at)) named.set(at, targetAsWritten(program.map.itemAt(at)));
          if (named.get(at) !== label.toUpperCase() || program.allows(KIND, [label])) return;
          scene.report({ key: place, at, detail: undefined });
        },
      },
    };
  },
  explain({ key: place, at }, program) {
    const next = program.map.itemAt(place + 1);
    return say.finding({
      by: program.cite(at),
      variable: program.citeItem(program.map.itemAt(place)!),
      next: next === undefined ? program.nameOf(place + 1) : program.citeItem(next),
    });
  },
});
