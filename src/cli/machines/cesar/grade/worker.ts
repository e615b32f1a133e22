/** The entry point of a worker thread: it checks one program against the assignment. */
import { checkAssignment } from '../../../../../machines/cesar/assignments/check.ts';
import type { CheckRequest } from '../../../../../machines/cesar/assignments/plans.ts';
import { type Report, verdictsOf } from '../../../../../machines/cesar/assignments/report.ts';
import { finished } from '../../../../explore/explore.ts';
import { nodeEnvironment, nowMs } from '../../../explore/environment.ts';
import type { Language } from '../../../../messages/phrase.ts';
import { optionFlagOf } from '../../../option-flags.ts';
import type { Program } from './programs.ts';

/** Plain data, so that it can go to a thread. */
export interface AssignmentFiles {
  readonly file: string;
  /** A built-in assignment's name, or a file's bytes. */
  readonly source: string | Uint8Array;
  /** What it loads, by the names that it uses. */
  readonly files: ReadonlyMap<string, Uint8Array>;
  readonly options: Readonly<Record<string, unknown>>;
  readonly language: Language;
}

export interface Job {
  readonly assignment: AssignmentFiles;
  readonly program: Program;
  readonly maxTimeMs: number;
}

export function requestFor({ file, source, files, options, language }: AssignmentFiles): CheckRequest {
  const setOptions = { values: options, nameField: optionFlagOf };
  return { assignment: source, file, readFile: (name) => files.get(name)!, setOptions, language };
}

export default function work({ assignment, program, maxTimeMs }: Job): Report {
  const startMs = nowMs();
  const environment = nodeEnvironment(startMs, () => nowMs() - startMs > maxTimeMs);
  const slices = checkAssignment({ ...requestFor(assignment), submission: [program] }, environment);
  const report = finished(slices);
  // A search's recording holds the whole program, and a class's marks need none.
  for (const { miss } of verdictsOf(report))
    if (miss !== undefined) Object.assign(miss, { shownBy: undefined });
  return report;
}
