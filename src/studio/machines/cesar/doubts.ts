/** Reasons to think that the program or the assignment in use is not the one that the user means. */
import type { Text } from '../../../messages/phrase.ts';
import { type Arrangement, roleOf } from './arrangement.ts';
import type { Assignment } from './assignment.ts';
import { say } from './phrases.ts';
import { hasErrors, isBuiltIn } from './program-files.ts';
import type { Sources } from './sources.ts';

interface Loaded {
  readonly workspace: Arrangement;
  readonly sources: Sources;
  readonly assignment: Assignment;
  readonly refused: readonly string[];
}

/** A folder often holds several versions of a kernel. One with errors may be a kernel without looking like it. */
export function doubtsOfSpares({ workspace: { spares }, assignment: { submitted } }: Loaded): Text[] {
  if (submitted === undefined) return [];
  const { name } = submitted;
  const broken = spares.filter(hasErrors);
  const rivals = spares.filter((file) => roleOf(file) === roleOf(submitted) && !hasErrors(file));
  return [
    ...(rivals.length > 0 ? [say.hasRivals({ name, others: rivals.map((file) => file.name) })] : []),
    ...(broken.length > 0 ? [say.brokenSpares({ names: broken.map((file) => file.name) })] : []),
  ];
}

/** The editor may not have loaded what the user handed over. */
export function doubtsOfLoading(bench: Loaded): Text[] {
  const { sources, refused } = bench;
  return [
    ...(refused.length > 0 ? [say.wasRefused({ names: refused })] : []),
    ...(sources.guests === undefined ? doubtsOfSpares(bench) : []),
  ];
}

export function doubtsOf(bench: Loaded): Text[] {
  const { submitted, choice } = bench.assignment;
  if (submitted === undefined) return [];
  return [
    ...(choice.isFromEarlier ? [say.earlierAssignment({ name: choice.name })] : []),
    ...doubtsOfLoading(bench),
    ...(isBuiltIn(submitted) ? [say.builtIn()] : []),
    ...(bench.sources.guests === undefined ? [] : [say.ofOpenedRun({ name: submitted.name })]),
  ];
}
