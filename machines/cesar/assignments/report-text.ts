/** A report as plain text. */
import { type Language, type Text, word } from '../../../src/messages/phrase.ts';
import { say } from './phrases.ts';
import { type Miss, type Report, verdictsOf } from './report.ts';

const MOST_CAUSES_NAMED = 5;

const indent = (text: string): string => text.replace(/^/gm, '  ');

export function missText(
  { message, steps, findings, hint, followsFrom }: Miss,
  report: Report,
  language: Language,
): string {
  const root = verdictsOf(report).find(({ index }) => index === followsFrom);
  const section = (title: Text, lines: readonly string[]): string[] =>
    lines.length === 0 ? [] : [word(title, language), ...lines.map(indent)];
  return [
    message,
    ...section(say.steps(), steps),
    ...section(
      say.findings(),
      findings.map((finding) => finding.message),
    ),
    ...(hint === undefined ? [] : [`${word(say.hint(), language)} ${hint}`]),
    ...(root === undefined ? [] : [word(say.followsFrom(root), language)]),
  ].join('\n');
}

/** Where to begin, if the misses have fewer causes than there are of them, and any other advice. */
export function adviceText(report: Report, language: Language): string | undefined {
  const missed = verdictsOf(report).filter(({ miss }) => miss !== undefined);
  const roots = missed.filter(({ miss }) => miss?.followsFrom === undefined);
  const start =
    roots.length === missed.length
      ? []
      : [
          word(say.startWith({ misses: missed.length, causes: roots.length }), language),
          ...roots.slice(0, MOST_CAUSES_NAMED).map(({ name }) => indent(name)),
        ];
  return [...start, ...(report.advice === undefined ? [] : [report.advice])].join('\n') || undefined;
}
