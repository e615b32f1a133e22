/** The files that computers load. They are listed apart from the views, for the command that serves them. */
import type { ProgramKind } from '../files/kinds.ts';
import { cesarPrograms } from './cesar/program-kind.ts';

export const programKinds: readonly ProgramKind[] = [cesarPrograms];
