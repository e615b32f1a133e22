/** The CESAR's run-time checks. To add one, write its file and name it here. */
import { CPU } from '../../../devices/cpu/protocol.ts';
import { Traps } from '../../../devices/cpu/traps.ts';
import { always, type Property, vouchFor } from '../../../src/check/property.ts';
import type { CesarSetup } from '../setup.ts';
import { bufferOverrun } from './buffer-overrun.ts';
import type { Check } from './check.ts';
import { earlyInterrupts } from './early-interrupts.ts';
import { halt } from './halt.ts';
import { handlerReentry } from './handler-reentry.ts';
import { handlerState } from './handler-state.ts';
import { allowOption } from './options.ts';
import { type Program, programOf } from './program.ts';
import { runsData } from './runs-data.ts';
import { stackLayout } from './stack-layout.ts';
import { stackOverflow } from './stack-overflow.ts';
import { starvation } from './starvation.ts';
import { unsetRegister } from './unset-register.ts';
import { unsetVector } from './unset-vector.ts';
import { wordToByte } from './word-to-byte.ts';
import { writesCode } from './writes-code.ts';

const CHECKS: readonly Check[] = [
  handlerState,
  starvation,
  handlerReentry,
  earlyInterrupts,
  wordToByte,
  writesCode,
  runsData,
  stackLayout,
  stackOverflow,
  unsetRegister,
  unsetVector,
  bufferOverrun,
  halt,
];

export const KINDS: readonly string[] = CHECKS.map(({ kind }) => kind);

/** These compare several runs, so only a sweep makes them. */
export const LOST_KEY = 'lost-key';
export const DOUBLED_KEY = 'doubled-key';
export const REORDERED_KEY = 'reordered-key';
export const FUNCTION_RACE = 'function-race';

export const SWEEP_KINDS: readonly string[] = [LOST_KEY, DOUBLED_KEY, REORDERED_KEY, FUNCTION_RACE];

export const allow = allowOption([...KINDS, ...SWEEP_KINDS]);

function checksOf(program: Program): Check[] {
  return CHECKS.filter(({ kind }) => !program.allows(kind));
}

export function cesarProperties(setup: CesarSetup): Property[] {
  const program = programOf(setup);
  const checks = checksOf(program);
  const properties = checks.map((check) => always(check.kind, check.condition(program)));
  const questions = [...new Set(checks.map(({ isConcerned }) => isConcerned))];
  return vouchFor(properties, {
    isConcerned(delivery) {
      if (delivery.envelope.to !== CPU) return false;
      for (const isConcerned of questions) if (isConcerned(delivery, program)) return true;
      return false;
    },
  });
}

const trapsOfSetups = new WeakMap<CesarSetup, Traps>();

/** What the processor must watch for, so that the properties can be asked. */
export function cesarTraps(setup: CesarSetup): Traps {
  let traps = trapsOfSetups.get(setup);
  if (traps === undefined) {
    const program = programOf(setup);
    const named = checksOf(program).map((check) => [check.kind, check.trap?.(program)] as const);
    traps = new Traps(Object.fromEntries(named.flatMap(([kind, trap]) => (trap ? [[kind, trap]] : []))));
    trapsOfSetups.set(setup, traps);
  }
  return traps;
}
