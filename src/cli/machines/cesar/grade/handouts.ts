/** Students often hand the teacher's files back with their own. The best of them all would mark the teacher. */
import { createHash } from 'node:crypto';
import { decodeText } from '../../../../text/decode.ts';
import { say } from './phrases.ts';
import { IMAGE, type Program, type Submission } from './programs.ts';

/** Two may be partners. */
const FEWEST_WITH_A_HANDOUT = 3;

/** The same after an editor has changed a source's encoding or line ends. */
function digestOf({ name, bytes }: Program): string {
  const content = IMAGE.test(name) ? bytes : decodeText(bytes).text.replace(/\s*\n/g, '\n').trim();
  return createHash('sha256').update(content).digest('hex');
}

/** Sets aside the assignment's own files, and those that many handed in beside another, wherever that leaves a program. */
export function withoutHandouts(
  submissions: readonly Submission[],
  teachers: readonly Program[],
): Submission[] {
  const originals = new Map(teachers.map((program) => [digestOf(program), program.name]));
  const digests = submissions.map(({ programs }) => programs.map(digestOf));
  const sets = digests.map((own) => new Set(own));
  const holdersOf = (digest: string): Set<string>[] => sets.filter((own) => own.has(digest));

  return submissions.map((submission, index) => {
    const files = submission.programs.map((program, place) => {
      const digest = digests[index]![place]!;
      const holders = holdersOf(digest);
      const isCommon = holders.filter(({ size }) => size > 1).length >= FEWEST_WITH_A_HANDOUT;
      return { program, original: originals.get(digest), count: holders.length, isCommon };
    });
    const notTeachers = files.filter(({ original }) => original === undefined);
    const own = notTeachers.filter(({ isCommon }) => !isCommon);
    const kept = [own, notTeachers].find(({ length }) => length > 0) ?? files;
    const notes = files.flatMap((one) => {
      const { program, original, count, isCommon } = one;
      const values = { file: program.name, isMarked: kept.includes(one) };
      if (original !== undefined) return say.teachersFile({ ...values, original });
      return isCommon ? say.commonFile({ ...values, count }) : [];
    });
    return {
      ...submission,
      programs: kept.map(({ program }) => program),
      notes: [...(submission.notes ?? []), ...notes],
    };
  });
}
