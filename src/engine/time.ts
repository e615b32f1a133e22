import { join } from '../messages/phrase.ts';
import { schemaMessage } from '../text/explain-issue.ts';
import { InputError } from './errors.ts';
import { say } from './phrases.ts';

const UNIT_US: Readonly<Record<string, number>> = {
  us: 1,
  µs: 1,
  ms: 1_000,
  s: 1_000_000,
  m: 60_000_000,
  min: 60_000_000,
  h: 3_600_000_000,
  d: 86_400_000_000,
};

export const DURATION_PATTERN: RegExp = /^\s*(?:0|(\d+(?:\.\d*)?|\.\d+)\s*(us|µs|ms|s|m|min|h|d))\s*$/;
export const DURATION_HELP: string = schemaMessage(say.duration());

/** Reads "200ms" or "1.5s" as microseconds. */
export function parseDuration(text: string): number | undefined {
  const match = DURATION_PATTERN.exec(text);
  if (match === null) return undefined;
  return Math.round(Number(match[1] ?? 0) * (UNIT_US[match[2] ?? 'us'] ?? 1));
}

/** Reads a flag or an option that takes a duration, if it was given. */
export function durationOption(name: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const durationUs = parseDuration(text);
  if (durationUs === undefined) throw new InputError(join([name, `"${text}"`, say.duration()], ': '));
  return durationUs;
}

export function formatTime(timeUs: number): string {
  return `${timeUs / 1000} ms`;
}
