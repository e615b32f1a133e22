import { suggestion } from '../text/suggest.ts';
import { type Envelope, exactEnvelope, OUTSIDE } from './envelope.ts';
import { InputError } from './errors.ts';
import { keyCode } from './keys.ts';
import { say } from './phrases.ts';
import type { Call, Signal, System } from './system.ts';
import { phraseOf } from '../text/explain-issue.ts';

/** Something done to a system from outside, in the words of scenarios and recordings. */
export type Input =
  | { readonly key: string }
  | { readonly send: string }
  | { readonly call: string; readonly with?: Readonly<Record<string, unknown>> };

function named<Value>(
  system: System,
  fault: 'noEvent' | 'noCall',
  table: Record<string, Value> = {},
  name = '',
): Value {
  const value = Object.hasOwn(table, name) ? table[name] : undefined;
  if (value !== undefined) return value;
  throw new InputError(
    say[fault]({ system: system.name, name, advice: suggestion(name, Object.keys(table)) }),
  );
}

export function findSignal(system: System, name: string): Signal {
  return named(system, 'noEvent', system.signals, name);
}

export function callsOf(system: System, setup: unknown): Readonly<Record<string, Call>> {
  return system.callsFor?.(setup) ?? system.calls ?? {};
}

/** Throws if there is no such call, or if it cannot be made with this set-up. */
export function findCall(system: System, setup: unknown, name: string): Call {
  const call = named(system, 'noCall', callsOf(system, setup), name);
  const refusal = call.refusal?.(setup);
  if (refusal !== undefined) throw new InputError(phraseOf(refusal));
  return call;
}

/** Addresses an input. Null for a key that gives this system nothing. */
export function envelopeFor(system: System, setup: unknown, input: Input, atUs: number): Envelope | null {
  if ('key' in input) {
    const code = system.keys === undefined ? undefined : keyCode(system.keys, input.key);
    if (system.keys === undefined || code === undefined) {
      throw new InputError(say.noKey({ system: system.name, key: input.key }));
    }
    const press = { type: 'press', code };
    return code === null ? null : exactEnvelope(OUTSIDE, system.keys.to, press, atUs, { label: 'key' });
  }
  if ('send' in input) {
    const { to, event = { type: input.send } } = findSignal(system, input.send);
    return exactEnvelope(OUTSIDE, to, event, atUs, { label: input.send });
  }
  const call = findCall(system, setup, input.call);
  const parsed = call.args.safeParse(input.with ?? {});
  if (!parsed.success) {
    const faults = parsed.error.issues.map(({ path, message }) => `${path.join('.')}: ${message}`);
    throw new InputError(`bad arguments for "${input.call}": ${faults.join('; ')}`);
  }
  const plain = { type: input.call, args: parsed.data };
  return exactEnvelope(OUTSIDE, call.to, call.event?.(parsed.data) ?? plain, atUs, { label: 'call' });
}
