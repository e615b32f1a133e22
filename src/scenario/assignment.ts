/**
 * An assignment is a list of scenarios, its requirements, that share what they boot and are worth points.
 * docs/assignments.md describes the file.
 */
import { z } from 'zod';
import { LANGUAGES, type Language, phrases, type Text } from '../messages/phrase.ts';
import { isFields } from '../text/difference.ts';
import { schemaMessage } from '../text/explain-issue.ts';
import type { Requirement } from './plan.ts';
import { type Scenario, scenarioFields } from './schema.ts';

const MAX_REQUIREMENTS = 2000;
const MAX_POINTS = 1_000_000;

type Translations = Readonly<Record<Language, string>>;

export const say = phrases('assignment', {
  own: { en: ({ en }: Translations) => en, pt: ({ pt }) => pt },
  noRequirement: { en: 'an assignment needs a requirement', pt: 'um trabalho precisa de um requisito' },
  checksNothing: {
    en: 'this requirement checks nothing: give it an "expect" step, "forbids" or "explore"',
    pt: 'este requisito não verifica nada: dê-lhe um passo "expect", "forbids" ou "explore"',
  },
  needsSteps: {
    en: ({ field }: { field: string }) =>
      `"${field}" needs "steps": without them a requirement has no run of its own`,
    pt: ({ field }) => `"${field}" precisa de "steps": sem eles o requisito não tem execução própria`,
  },
  noRuns: {
    en: 'no requirement has steps, so nothing would be run',
    pt: 'nenhum requisito tem passos, então nada seria executado',
  },
  sameName: { en: 'another requirement has this name', pt: 'outro requisito tem este nome' },
  emptyGroup: {
    en: ({ group }: { group: string }) => `no requirement with points is in the group "${group}".`,
    pt: ({ group }) => `nenhum requisito com pontos está no grupo "${group}".`,
  },
  unweighted: {
    en: ({ group }: { group: string }) => `give the points of the group "${group}" too`,
    pt: ({ group }) => `informe também os pontos do grupo "${group}"`,
  },
  noPoints: { en: 'the requirements are worth no points', pt: 'os requisitos não valem nenhum ponto' },
  noKind: {
    en: ({ kind }: { kind: string }) => `there is no finding of the kind "${kind}".`,
    pt: ({ kind }) => `não existe achado do tipo "${kind}".`,
  },
  notForSystem: {
    en: ({ system }: { system: string }) => `${system} has no assignments; write a list of scenarios`,
    pt: ({ system }) => `${system} não tem trabalhos; escreva uma lista de cenários`,
  },
});

const line = z.string().min(1).max(2000);
const wording = z.union([line, z.record(z.enum(LANGUAGES), line)]);
const points = z.number().min(0).max(MAX_POINTS);

type Wording = string | Translations;

export interface WrittenRequirement extends Omit<Scenario<unknown>, 'name' | 'system'> {
  readonly name: Wording;
  readonly group?: Wording;
  readonly points: number;
  readonly hint?: Wording;
  readonly forbids?: string | readonly string[];
}

export interface Assignment extends Omit<Scenario<unknown>, 'name' | 'explore' | 'steps'> {
  readonly assignment: Wording;
  readonly start?: readonly unknown[];
  readonly groups?: Readonly<Record<string, number>>;
  readonly requirements: readonly WrittenRequirement[];
}

type OptionsSchema = z.ZodType<NonNullable<Scenario['options']>>;

const requirementOf = (step: z.ZodType, options: OptionsSchema): z.ZodType<WrittenRequirement> => {
  const { description, program, load, explore, steps } = scenarioFields(step);
  return z.strictObject({
    name: wording.describe('What is required, as the student will read it: text, or {en, pt}.'),
    description,
    group: wording.optional().describe('Default: the name up to its first colon or comma.'),
    points: points.default(1),
    hint: wording.optional().describe('Shown with a miss.'),
    program,
    load: load.describe("Files to load after the assignment's."),
    options: options.optional(),
    explore,
    forbids: z
      .union([line, z.array(line).min(1).max(100)])
      .optional()
      .describe('Kinds of finding that fail it. Without steps: in the run of any other requirement.'),
    steps,
  });
};

/** `options` is loose for reading, since the system checks them, and the system's own for a JSON Schema. */
export const assignmentOf = (step: z.ZodType, options: OptionsSchema): z.ZodType<Assignment> => {
  const { $schema, description, system, program, load, steps } = scenarioFields(step);
  return z.strictObject({
    $schema,
    assignment: wording.describe('Its title.'),
    description,
    system,
    program,
    load: load.describe('Your solution, which each submission replaces, and then any other files.'),
    options: options.optional(),
    start: steps.describe('Steps that come before those of every requirement.'),
    groups: z
      .record(z.string(), points)
      .optional()
      .describe("Each group's points, which its requirements share."),
    requirements: z
      .array(requirementOf(step, options))
      .min(1, schemaMessage(say.noRequirement()))
      .max(MAX_REQUIREMENTS),
  });
};

export const assignmentSchema = assignmentOf(z.unknown(), z.record(z.string(), z.unknown()));

export function isAssignment(data: unknown): boolean {
  return isFields(data) && ('assignment' in data || 'requirements' in data);
}

export const englishOf = (given: Wording): string => (typeof given === 'string' ? given : given.en);

const textOf = (given: Wording): Text => (typeof given === 'string' ? given : say.own(given));

export function groupOf({ name, group }: WrittenRequirement): Wording {
  const start = (text: string): string => /^([^:,]+)(?:,[^:]*)?:/.exec(text)?.[1]?.trim() ?? '';
  return group ?? (typeof name === 'string' ? start(name) : { en: start(name.en), pt: start(name.pt) });
}

export function pointsIn({ requirements }: Assignment, group: string): number {
  return requirements.reduce((sum, one) => sum + (englishOf(groupOf(one)) === group ? one.points : 0), 0);
}

export function requirementFrom(
  assignment: Assignment,
  written: WrittenRequirement,
): Omit<Requirement, 'index' | 'file' | 'startOperations'> {
  const { name, hint, forbids = [], steps = [] } = written;
  const group = groupOf(written);
  const { groups = {} } = assignment;
  const key = englishOf(group);
  const scale = Object.hasOwn(groups, key) ? groups[key]! / pointsIn(assignment, key) : 1;
  return {
    assignment: textOf(assignment.assignment),
    name: textOf(name),
    group: textOf(group),
    points: written.points * scale,
    hint: hint && textOf(hint),
    forbids: [forbids].flat(),
    hasRun: steps.length > 0,
  };
}
