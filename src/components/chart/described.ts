import { type Text, word } from '../../messages/phrase.ts';

interface Parts {
  readonly guards?: Readonly<Record<string, Text>>;
  readonly events?: Readonly<Record<string, Text>>;
}

/**
 * Spread into a state, gives it a description in every language. A chart's root takes its guards' and
 * events' too. src/chart/descriptions.ts reads them.
 */
export function described(
  text: Text,
  parts: Parts = {},
): { description: string; meta: Parts & { description: Text } } {
  return { description: word(text), meta: { description: text, ...parts } };
}

/** A catalogue whose names are those of events, or of guards, as the table that a chart takes. */
export function descriptions(
  catalogue: Readonly<Record<string, () => Text>>,
): Readonly<Record<string, Text>> {
  return Object.fromEntries(Object.entries(catalogue).map(([name, phrase]) => [name, phrase()]));
}
