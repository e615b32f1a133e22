import { z } from 'zod';
import { assignmentOf } from '../../../src/scenario/assignment.ts';
import { jsonSchemaOf, optionsSchema } from '../../../src/scenario/schema.ts';
import { cesar } from '../system.ts';

/** The JSON Schema of an assignment file, for editors. */
export function assignmentJsonSchema(): Record<string, unknown> {
  const options = z.lazy(() => optionsSchema(cesar)).meta({ id: 'options' });
  return jsonSchemaOf((step) => assignmentOf(step, options).meta({ title: 'Keyloom assignment' }));
}
