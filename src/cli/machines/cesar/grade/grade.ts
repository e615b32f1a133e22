import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { Tinypool } from 'tinypool';
import { refusalReport } from '../../../../../machines/cesar/assignments/check.ts';
import { barePlansOf, plansWithSolution } from '../../../../../machines/cesar/assignments/plans.ts';
import { type Report, unjudgedIn, verdictsOf } from '../../../../../machines/cesar/assignments/report.ts';
import { systems } from '../../../../../machines/index.ts';
import { InputError, textOf } from '../../../../engine/errors.ts';
import { durationOption } from '../../../../engine/time.ts';
import { join, type Language, word } from '../../../../messages/phrase.ts';
import { BUILTIN } from '../../../../scenario/load-entry.ts';
import type { Plan } from '../../../../scenario/plan.ts';
import { ProgressLine } from '../../../explore/progress-line.ts';
import { outputLanguage, worded } from '../../../language.ts';
import { optionsFrom } from '../../../option-flags.ts';
import { print, printJson, STATUS } from '../../../output.ts';
import { readBytes } from '../../../read-file.ts';
import { pathBeside, suiteOf } from '../../../named-files.ts';
import { refuseToOverwrite } from '../../../protected-files.ts';
import { writeFiles } from '../../../write-file.ts';
import { withoutHandouts } from './handouts.ts';
import { type Mark, marksCsv, marksTable, scoreText } from './marks.ts';
import { marksPage } from './page.ts';
import { say } from './phrases.ts';
import { IMAGE, type Program, type Submission } from './programs.ts';
import { findSubmissions } from './submissions.ts';
import { type AssignmentFiles, type Job, requestFor } from './worker.ts';

interface Options {
  readonly json?: boolean;
  readonly csv?: string;
  readonly html?: string;
  readonly jobs?: string;
  readonly maxTime?: string;
  readonly option?: readonly string[];
}

const MOST_JOBS = 256;
const DEFAULT_MAX_TIME_US = 120_000_000;
/** The build puts the worker beside the command, and this file's chunk one folder down. */
const WORKER = '../grade-worker.js';

function jobsOf({ jobs }: Options): number {
  const count = jobs === undefined ? Math.min(availableParallelism(), MOST_JOBS) : Number(jobs);
  if (Number.isInteger(count) && count >= 1 && count <= MOST_JOBS) return count;
  throw new InputError(say.badJobs({ most: MOST_JOBS }));
}

/** Plans it once, so that a fault of the teacher's is not given to every student. */
function readAssignment(file: string, options: Options, filesRead: Set<string>): [AssignmentFiles, Plan[]] {
  const files = new Map<string, Uint8Array>();
  const read = (path: string): Uint8Array => {
    filesRead.add(path);
    return readBytes(path);
  };
  const readFile = (name: string): Uint8Array =>
    files.get(name) ?? files.set(name, read(pathBeside(file, name))).get(name)!;
  const source = file.startsWith(BUILTIN) ? suiteOf(systems, file) : read(file);
  const assignment = {
    file,
    source,
    files,
    options: optionsFrom(options.option),
    language: outputLanguage(options),
  };
  const request = { ...requestFor(assignment), readFile };
  const plans = barePlansOf(request);
  // The solution is read only to be recognised among what students hand in, so it need not be there.
  plansWithSolution(request);
  return [assignment, plans];
}

const teachersFiles = ({ files }: AssignmentFiles): Program[] =>
  Array.from(files, ([name, bytes]) => ({ name, bytes }));

/** A program that was not judged in full may be a student's best, so it must not hide behind one that was. */
function mostPointsOf(report: Report): number {
  return unjudgedIn(verdictsOf(report)).reduce((sum, { points }) => sum + points, report.points);
}

async function markOf(
  { name: submission, programs, fault = '', notes = [] }: Submission,
  check: (program: Program) => Promise<Report>,
  plans: readonly Plan[],
  language: Language,
): Promise<Mark> {
  const crashed = (error: unknown): Report =>
    refusalReport(plans, say.crashed({ cause: textOf(error) }), language);
  const tried = await Promise.all(
    programs.map(async (program) => ({ file: program.name, report: await check(program).catch(crashed) })),
  );
  const [best, ...rest] = tried.sort(
    (one, other) =>
      mostPointsOf(other.report) - mostPointsOf(one.report) || other.report.points - one.report.points,
  );
  if (best === undefined) return { submission, ...refusalReport(plans, fault, language) };
  const { file, report } = best;
  const others = rest.map((one) => `${one.file} (${scoreText(one.report, language)})`).join(', ');
  const hasRules = plans.some(({ requirement }) => requirement?.forbids.length);
  const remarks = [
    ...(others ? [say.bestOf({ file, others })] : []),
    ...notes,
    ...(hasRules && IMAGE.test(file) ? [say.onlyImage({ file })] : []),
  ];
  return { submission, file, ...report, choice: word(join(remarks, '; '), language) || undefined };
}

export async function main(file: string, paths: readonly string[], options: Options): Promise<number> {
  const { csv, html, json } = options;
  const [jobs, filesRead] = [jobsOf(options), new Set<string>()];
  const maxTimeMs = (durationOption('--max-time', options.maxTime) ?? DEFAULT_MAX_TIME_US) / 1000;
  if (csv !== undefined && html !== undefined && resolve(csv) === resolve(html))
    throw new InputError(say.sameOutput());
  const [assignment, plans] = readAssignment(file, options, filesRead);
  const submissions = withoutHandouts(await findSubmissions(paths, filesRead), teachersFiles(assignment));
  for (const output of [csv, html]) if (output !== undefined) refuseToOverwrite(output, filesRead);

  const threads = Math.min(jobs, Math.max(1, submissions.flatMap(({ programs }) => programs).length));
  const pool = new Tinypool({
    filename: new URL(WORKER, import.meta.url).href,
    minThreads: threads,
    maxThreads: threads,
  });
  const check = (program: Program): Promise<Report> =>
    pool.run({ assignment, program, maxTimeMs } satisfies Job);
  const [line, startMs] = [new ProgressLine(), performance.now()];
  let marks: Mark[];
  let done = 0;
  try {
    const pending = submissions.map(async (submission) => {
      const mark = await markOf(submission, check, plans, assignment.language);
      line.showText(
        worded(say.progress({ done: ++done, total: submissions.length })),
        performance.now() - startMs,
      );
      return mark;
    });
    marks = await Promise.all(pending);
  } finally {
    line.clear();
    await pool.destroy();
  }

  if (json) for (const mark of marks) printJson(mark);
  else print(marksTable(marks, assignment.language));
  writeFiles({
    ...(csv !== undefined && { [csv]: marksCsv(marks, outputLanguage()) }),
    ...(html !== undefined && { [html]: marksPage(marks, assignment.language) }),
  });
  return STATUS.held;
}
