import { z } from 'zod';
import type { System } from '../engine/system.ts';
import { DURATION_HELP, DURATION_PATTERN } from '../engine/time.ts';
import type { Phrase } from '../messages/phrase.ts';
import { schemaMessage } from '../text/explain-issue.ts';
import { say } from './phrases.ts';

type Fields = Readonly<Record<string, unknown>>;

export type LoadEntry =
  string | { readonly file: string; readonly from?: number | string; readonly to?: number | string };

/** Exactly one of `wait`, `type`, `call`, `send`, `expect` and `race`. */
export interface Step<Inner = NestedStep> {
  readonly wait?: string;
  readonly type?: string;
  readonly call?: string;
  readonly with?: Fields;
  readonly await?: boolean;
  readonly send?: string;
  readonly expect?: Fields;
  readonly within?: string;
  readonly throughout?: string;
  readonly race?: { readonly lanes: readonly (readonly Inner[])[]; readonly within?: string };
}

export interface NestedStep extends Step<NestedStep> {}

export interface Scenario<ScenarioStep = Step> {
  readonly name?: string;
  readonly description?: string;
  readonly system: string;
  readonly program?: string;
  readonly load?: string | readonly LoadEntry[];
  readonly options?: Fields;
  /** Has `keyloom test` try every ordering as well. */
  readonly explore?: boolean;
  readonly steps?: readonly ScenarioStep[];
}

const VERBS: readonly string[] = ['wait', 'type', 'call', 'send', 'expect', 'race'];

const fields = z.record(z.string(), z.unknown());
const duration = z.string({ error: DURATION_HELP }).regex(DURATION_PATTERN, DURATION_HELP);

const stepOf = <Inner>(inner: z.ZodType<Inner>): z.ZodType<Step<Inner>> =>
  z
    .strictObject({
      wait: duration.optional().describe('Lets simulated time pass, such as 200ms.'),
      type: z.string().optional().describe("Types keys, in Vim's notation: ab<BS>c<Enter>."),
      call: z.string().optional().describe('Calls a routine.'),
      with: fields.optional().describe("The call's arguments."),
      await: z.boolean().optional().describe('False goes on at once, without waiting for the call.'),
      send: z.string().optional().describe('Sends an outside event, such as suspend.'),
      expect: fields
        .meta({ minProperties: 1 })
        .optional()
        .describe('contains, absent, matches, at, returned, or any field of the result.'),
      within: duration.optional().describe('Waits until the expectation holds, for at most this long.'),
      throughout: duration
        .optional()
        .describe('Lets this much time pass, in all of which the expectation must hold.'),
      race: z
        .strictObject({
          lanes: z.array(z.array(inner)).min(1, schemaMessage(say.noLane())),
          within: duration.optional(),
        })
        .optional()
        .describe('Lists of steps that are not ordered against each other.'),
    })
    .check(({ value, issues }) => {
      const verbs = VERBS.filter((verb) => value[verb as keyof Step] !== undefined);
      const fail = (phrase: Phrase): number =>
        issues.push({ code: 'custom', message: schemaMessage(phrase), input: value });
      if (verbs.length === 0) fail(say.noVerb({ verbs: VERBS }));
      else if (verbs.length > 1) fail(say.severalVerbs({ verbs }));
      else if (verbs[0] !== 'call' && (value.with ?? value.await) !== undefined) fail(say.onlyForCalls());
      else if ([value.within, value.throughout].filter(Boolean).length > Number(verbs[0] === 'expect'))
        fail(say.oneSpan());
    });

/** Steps are checked one at a time, so that a long bad file stops at its first fault. */
export const stepSchema: z.ZodType<Step<unknown>> = stepOf(z.unknown());

const address = z.union([z.string(), z.int()]);
const loadEntry = z.union([
  z.string(),
  z.strictObject({ file: z.string(), from: address.optional(), to: address.optional() }),
]);

type ScenarioFields<Inner> = {
  readonly $schema: z.ZodOptional<z.ZodString>;
  readonly system: z.ZodString;
} & {
  readonly [Field in Exclude<keyof Scenario, 'system'>]: z.ZodOptional<
    z.ZodType<NonNullable<Scenario<Inner>[Field]>>
  >;
};

/** What every scenario must look like. What depends on its system is checked when it is planned. */
export const scenarioFields = <Inner>(step: z.ZodType<Inner>): ScenarioFields<Inner> => ({
  $schema: z.string().optional(),
  name: z.string().optional(),
  description: z.string().optional(),
  system: z.string().describe('The computer to boot.'),
  program: z
    .string()
    .optional()
    .describe('The built-in program that boots. none is an idle host for call steps.'),
  load: z
    .union([z.array(loadEntry), z.string()])
    .optional()
    .describe('Sources and images, relative to this file.'),
  options: fields.optional(),
  explore: z.boolean().optional().describe('Has keyloom test try every ordering as well.'),
  steps: z.array(step).optional(),
});

const scenarioOf = <Inner>(step: z.ZodType<Inner>): z.ZodType<Scenario<Inner>> =>
  z.strictObject(scenarioFields(step));

export const scenarioSchema: z.ZodType<Scenario<unknown>> = scenarioOf(z.unknown());

const MAX_KEY_INTERVAL_MS = 3_600_000;

type OptionsSchema = z.ZodType<Fields & { keyIntervalMs: number }>;

/** Making a schema costs far more than using it. */
const optionsSchemas = new WeakMap<System, OptionsSchema>();

export function optionsSchema(system: System): OptionsSchema {
  const schema =
    optionsSchemas.get(system) ??
    z.strictObject({
      keyIntervalMs: z.number().min(0).max(MAX_KEY_INTERVAL_MS).default(100),
      ...system.options,
    });
  optionsSchemas.set(system, schema);
  return schema;
}

/** Where text is wanted, the reader takes a bare `007` or `true` as written, and so must an editor. */
function allowBareText({ jsonSchema }: { jsonSchema: z.core.JSONSchema.BaseSchema }): void {
  if (jsonSchema.type !== 'string' || jsonSchema.enum !== undefined) return;
  const { pattern } = jsonSchema;
  delete jsonSchema.type;
  delete jsonSchema.pattern;
  // Only durations have a pattern, and 0 is the one that needs no unit.
  jsonSchema.anyOf =
    pattern === undefined
      ? [{ type: 'string' }, { type: 'number' }, { type: 'boolean' }]
      : [{ type: 'string', pattern }, { const: 0 }];
}

/** The JSON Schema of a file that holds steps, for editors. It holds what the checks above ask of every system. */
export function jsonSchemaOf(fileOf: (step: z.ZodType) => z.ZodType): Record<string, unknown> {
  const oneOf = VERBS.map((verb) => ({ required: [verb] }));
  const dependentRequired = { with: ['call'], await: ['call'], within: ['expect'], throughout: ['expect'] };
  const step: z.ZodType = stepOf(z.lazy(() => step)).meta({
    id: 'step',
    oneOf,
    dependentRequired,
    not: { required: ['within', 'throughout'] },
  });
  return z.toJSONSchema(fileOf(step), { io: 'input', override: allowBareText });
}

export function scenarioJsonSchema(): Record<string, unknown> {
  return jsonSchemaOf((step) => {
    const scenario = scenarioOf(step).meta({ id: 'scenario' });
    return z.union([scenario, z.array(scenario).min(1)]).meta({ title: 'Keyloom scenarios' });
  });
}
