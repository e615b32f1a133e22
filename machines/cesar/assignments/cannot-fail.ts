/** Refuses a requirement that no program could miss, for reasons that only the CESAR knows. */
import { DISPLAY_CELLS } from '../../../devices/cpu/ports.ts';
import { InputError } from '../../../src/engine/errors.ts';
import { BYTE, FLAG, type Shape } from '../../../src/engine/shape.ts';
import { join, phrases, type Text, type Worder } from '../../../src/messages/phrase.ts';
import { withoutRaces } from '../../../src/run/position.ts';
import { whyCannotFail } from '../../../src/scenario/cannot-fail.ts';
import type { Expectation } from '../../../src/scenario/expectation.ts';
import type { Plan } from '../../../src/scenario/plan.ts';
import { listOf } from '../../../src/text/difference.ts';
import { brief, pathText } from '../../../src/text/explain-issue.ts';
import { WORD } from '../calls.ts';
import { bufferOverrun } from '../checks/buffer-overrun.ts';
import { REGISTERS } from '../checks/options.ts';
import { programOf } from '../checks/program.ts';
import { stackLayout } from '../checks/stack-layout.ts';
import type { CesarSetup } from '../setup.ts';

const say = phrases('cesar.cannotFail', {
  neverFound: {
    en: ({ name, kind, why }: { name: Text; kind: string; why: Text }, word: Worder) =>
      `"${word(name)}" forbids ${kind}, which could never be found: ${word(why)}`,
    pt: ({ name, kind, why }, word) =>
      `"${word(name)}" proíbe ${kind}, que nunca seria detectado: ${word(why)}`,
  },
  allowed: { en: 'the option "allow" turns it off', pt: 'a opção "allow" o desliga' },
  noStack: {
    en: 'say where the stack may lie, in "layout.stack"',
    pt: 'diga onde a pilha pode ficar, em "layout.stack"',
  },
  noBuffer: { en: 'no function has a "buffer"', pt: 'nenhuma função tem um "buffer"' },
  neverShown: {
    en: ({ text }: { text: string }) =>
      `the display has one row of ${DISPLAY_CELLS} ASCII characters and never shows ${text}, so "absent" could never fail`,
    pt: ({ text }) =>
      `o visor tem uma linha de ${DISPLAY_CELLS} caracteres ASCII e nunca mostra ${text}, então "absent" nunca falharia`,
  },
  offDisplay: {
    en: `"at" reaches beyond the display, which has row 0 and columns 0 to ${DISPLAY_CELLS - 1}`,
    pt: `"at" passa dos limites do visor, que tem a linha 0 e as colunas 0 a ${DISPLAY_CELLS - 1}`,
  },
});

function whyNeverFound(kind: string, setup: CesarSetup): Text | undefined {
  const { stack, functions } = setup.layout ?? {};
  if (programOf(setup).allows(kind)) return say.allowed();
  if (kind === stackLayout.kind && stack === undefined) return say.noStack();
  const lendsNothing = functions?.every(({ buffer }) => buffer === undefined);
  return kind === bufferOverrun.kind && lendsNothing ? say.noBuffer() : undefined;
}

function refuseIdleRules(plan: Plan, all: readonly Plan[]): void {
  const { name, forbids, hasRun } = plan.requirement!;
  const runs = hasRun ? [plan] : all.filter(({ requirement }) => requirement?.hasRun);
  for (const kind of forbids) {
    const reasons = runs.map(({ setup }) => whyNeverFound(kind, setup as CesarSetup));
    if (!reasons.includes(undefined)) throw new InputError(say.neverFound({ name, kind, why: reasons[0]! }));
  }
}

function displayFault({ absent, at }: Expectation): Text | undefined {
  const unshown = listOf(absent).find((text) => text.length > DISPLAY_CELLS || /[^ -~]/.test(text));
  if (unshown !== undefined) return say.neverShown({ text: brief(unshown) });
  const isOff = listOf(at).some(({ row, col, text }) => row > 0 || col + text.length > DISPLAY_CELLS);
  return isOff ? say.offDisplay() : undefined;
}

/** The fields that this very call can return. The planner knows only those of all calls together. */
function fieldsFrom(call: string, length: unknown, { functions }: CesarSetup): Record<string, Shape> {
  if (call === 'peek') return { bytes: { list: BYTE, length: Number(length ?? 1) } };
  const words = call === 'jsr' ? REGISTERS : ['r0', ...Object.keys(functions?.[call]?.out ?? {})];
  return Object.fromEntries(words.map((name) => [name, WORD]));
}

function refuseIdleExpectations({ operations, setup }: Plan): void {
  const fields: Record<string, Shape> = { call: 'text', abandoned: FLAG };
  for (const operation of withoutRaces(operations)) {
    if (operation.kind === 'input' && 'call' in operation.input) {
      const { call, with: args } = operation.input;
      Object.assign(fields, fieldsFrom(call, args?.length, setup as CesarSetup));
    }
    if (operation.kind !== 'expect') continue;
    const { expectation, place } = operation;
    const slip = whyCannotFail(expectation.returned, { fields, areOptional: true }, ['returned'], false);
    const fault = displayFault(expectation) ?? (slip && join([pathText(slip.path), slip.message], ': '));
    if (fault !== undefined) throw new InputError(join([place(), fault], ': '));
  }
}

/** `all` are the requirements of its assignment. */
export function refuseIfCannotFail(plan: Plan, all: readonly Plan[]): void {
  refuseIdleRules(plan, all);
  refuseIdleExpectations(plan);
}
