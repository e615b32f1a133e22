import { type Language, type Text, word } from '../messages/phrase.ts';

/** Something that went wrong on one move. */
export interface Fault {
  readonly property: string;
  /** Faults with the same key are one violation. */
  readonly key: string;
  readonly focusUs: number;
  /** On demand, since a search meets the same fault many times. */
  readonly lines: (language?: Language) => readonly Text[];
  /** It is worth saying, and fails nothing. */
  readonly isAdvisory?: boolean;
}

export function faultOf(property: string, focusUs: number, lines: Fault['lines'], detail = ''): Fault {
  return { property, key: `${property}\n${detail}`, focusUs, lines };
}

export function wordFault({ lines }: Fault, language?: Language): string {
  return lines(language)
    .map((line) => word(line, language))
    .join('\n');
}
