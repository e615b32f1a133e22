/** The kinds of value that a call's `with` holds. Wherever an address fits, so does a label. */
import { z } from 'zod';
import { PORT_NAMES } from '../../devices/cpu/ports.ts';
import { join, type Phrase, phrases } from '../../src/messages/phrase.ts';
import { failWith } from '../../src/text/explain-issue.ts';
import { closest, suggestion } from '../../src/text/suggest.ts';
import { address } from './checks/options.ts';
import type { CallSetup } from './setup.ts';

const say = phrases('cesar.arguments', {
  noLabel: {
    en: ({ label }: { label: string }) => `there is no label "${label}".`,
    pt: ({ label }) => `não existe o rótulo "${label}".`,
  },
  needsSource: {
    en: 'Labels come from a source (.ced); an image has none.',
    pt: 'Os rótulos vêm de um fonte (.ced); uma imagem não os tem.',
  },
});

export const word = z
  .int()
  .min(-0x8000)
  .max(0xffff)
  .transform((value) => value & 0xffff);
export const byteString = z.string().regex(/^[^\u0100-\uffff]*$/, 'text may hold only code points 0 to 255');

export const codesOf = (text: string): number[] => Array.from(text, (character) => character.charCodeAt(0));

const NUMERAL = /^(?:(?:h|0x)([\da-f]{1,4})|(\d{1,5}))$/i;

function numeralValue(text: string): number | undefined {
  const [, hex, decimal] = NUMERAL.exec(text) ?? [];
  const value = hex === undefined ? Number(decimal) : parseInt(hex, 16);
  return value <= 0xffff ? value : undefined;
}

/** The host's own labels have a dot, which no program's label can, so neither hides the other. */
function labelsOf({ sources, host }: CallSetup): [string, number][] {
  const programs = host === undefined ? sources : sources.slice(0, -1);
  const ofHost = { text: host?.text, buffer: host?.buffer, callback: host?.code?.callback };
  return [
    ...programs.flatMap(({ labels }) => labels),
    // These come later and so win: a program that misplaces INTE must not be believed about it.
    ...Array.from(PORT_NAMES, ([port, name]): [string, number] => [name, port]),
    ...Object.entries(ofHost).flatMap(([name, at]): [string, number][] =>
      at === undefined ? [] : [[`host.${name}`, at]],
    ),
  ];
}

export interface Arguments {
  /** A number, or a label with an offset if need be: `queue+2`. */
  readonly place: z.ZodType<number>;
  /** The same, or a negative number, or one character for its code. */
  readonly value: z.ZodType<number>;
}

export function argumentsFor(setup: CallSetup): Arguments {
  function resolve(text: string): number | Phrase {
    const [, label = text, sign, offset = '0'] = /^([\w.]+)\s*(?:([+-])\s*(\w+))?$/.exec(text) ?? [];
    const labels = labelsOf(setup);
    const base =
      labels.findLast(([name]) => name.toUpperCase() === label.toUpperCase())?.[1] ?? numeralValue(label);
    const distance = numeralValue(offset);
    if (base !== undefined && distance !== undefined)
      return (base + (sign === '-' ? -distance : distance)) & 0xffff;
    const names = labels.map(([name]) => name);
    const hasSource = setup.sources.length > (setup.host === undefined ? 0 : 1);
    const advice =
      closest(label, names) !== undefined ? [suggestion(label, names)] : hasSource ? [] : [say.needsSource()];
    return join([say.noLabel({ label: base === undefined ? label : text }), ...advice], ' ');
  }

  const named = (numbers: z.ZodType<number>, takesCharacter: boolean): z.ZodType<number> =>
    z.union([numbers, z.string()]).transform((given, context) => {
      if (typeof given === 'number') return given;
      const isCharacter = takesCharacter && given.length === 1 && given <= '\xff';
      const found = isCharacter ? given.charCodeAt(0) : resolve(given);
      return typeof found === 'number' ? found : failWith(context, found);
    });

  return { place: named(address, false), value: named(word, true) };
}
