import type { Recording } from '../../recording/reader.ts';
import { isFields } from '../../text/difference.ts';
import type { Origin } from './origin.ts';

export function originOfRecording({ file, system, setup }: Recording): Origin {
  const fields = isFields(setup) ? setup : {};
  return { name: file, scenario: { system: system.name, program: String(fields.program) }, files: [] };
}
