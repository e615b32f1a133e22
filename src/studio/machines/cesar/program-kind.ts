import { assemble } from '../../../../machines/cesar/assembler/assemble.ts';
import { looksLikeImage } from '../../../../machines/cesar/assembler/image.ts';
import { barePlansOf, holdsAssignment } from '../../../../machines/cesar/assignments/plans.ts';
import { documentOf } from '../../../scenario/planner.ts';
import { isFields, listOf } from '../../../text/difference.ts';
import { hasExtension, type NamedFile, type ProgramKind } from '../../files/kinds.ts';
import { say } from './phrases.ts';

const EXTENSIONS = ['.ced', '.mem', '.asm', '.txt'];

export function isAssignmentFile({ name, bytes }: NamedFile): boolean {
  return hasExtension(name, ['.yaml', '.yml', '.json']) && holdsAssignment(bytes);
}

/** An assignment's first file is the teacher's solution, whose place the student's takes. */
function solutionOf({ bytes }: NamedFile): string[] {
  const { data } = documentOf(bytes, {});
  const [first] = listOf(isFields(data) ? data.load : undefined);
  const name = isFields(first) ? first.file : first;
  return typeof name === 'string' ? [name.replace(/@[^@]*$/, '')] : [];
}

/** A folder's notes are no program, and must not go into a saved page. */
function isProgram({ name, bytes, isFound }: NamedFile): boolean {
  if (!isFound || !hasExtension(name, ['.txt']))
    return hasExtension(name, EXTENSIONS) || looksLikeImage(bytes);
  const { ok, segments } = assemble(bytes);
  return ok && segments.length > 0;
}

export const cesarPrograms: ProgramKind = {
  description: say.programs(),
  extensions: EXTENSIONS,
  accepts: (file) => isProgram(file) || isAssignmentFile(file),
  gather(file, readFile) {
    if (isAssignmentFile(file)) barePlansOf({ assignment: file.bytes, file: file.name, readFile });
  },
  privateTo: (file) => (isAssignmentFile(file) ? solutionOf(file) : []),
};
