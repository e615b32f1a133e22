/** Tells what a run did up to a miss, as a student would say it: calls with their results, keys and waits. */
import { type Returned, returnsOf } from '../../../src/display/seen.ts';
import { formatTime } from '../../../src/engine/time.ts';
import type { World } from '../../../src/engine/world.ts';
import { type Language, word } from '../../../src/messages/phrase.ts';
import type { Operation } from '../../../src/scenario/plan.ts';
import { hexDump, hexWord } from '../../../src/text/hex.ts';
import { jsonLine } from '../../../src/text/visible.ts';
import { say } from './phrases.ts';

export interface CallMade {
  readonly kind: 'call';
  readonly name: string;
  readonly args: Readonly<Record<string, unknown>>;
  /** False for `await: false`, which may be left open. */
  readonly isAwaited: boolean;
  readonly returned: Returned | undefined;
}

export type Action =
  | CallMade
  | { readonly kind: 'keys'; readonly keys: readonly string[] }
  | { readonly kind: 'wait'; readonly durationUs: number };

const MOST_STEPS = 12;
const MOST_CHARACTERS = 60;
const ADDRESS_ARGUMENT = /^(address|via|buffer)$/;

/** `operations` are those that have been played, without races. */
export function actionsOf(operations: readonly Operation[], world: World): Action[] {
  const returns = new Map<string, Returned[]>();
  for (const one of returnsOf(world.seen)) returns.set(one.call, [...(returns.get(one.call) ?? []), one]);
  const actions: Action[] = [];
  operations.forEach((operation, index) => {
    const [previous, next, last] = [operations[index - 1], operations[index + 1], actions.at(-1)];
    const endsKey = previous?.kind === 'input' && 'key' in previous.input;
    if (operation.kind === 'wait' && !operation.leadsKey && !endsKey) actions.push(operation);
    if (operation.kind !== 'input') return;
    const { input } = operation;
    if ('key' in input) {
      if (last?.kind === 'keys') actions.pop();
      actions.push({ kind: 'keys', keys: [...(last?.kind === 'keys' ? last.keys : []), input.key] });
    } else if ('call' in input) {
      const returned = returns.get(input.call)?.shift();
      actions.push({
        kind: 'call',
        name: input.call,
        args: input.with ?? {},
        isAwaited: next?.kind === 'await',
        returned,
      });
    }
  });
  return actions;
}

const cut = (text: string): string =>
  text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}...` : text;

export const addressText = (address: unknown): string =>
  typeof address === 'number' ? hexWord(address) : String(address);

/** In hexadecimal, and as text where they can be read so. */
export function bytesText(bytes: readonly number[]): string {
  const isReadable = (byte: number): boolean => byte >= 0x20 && byte < 0x7f;
  const text = bytes.map((byte) => (isReadable(byte) ? String.fromCharCode(byte) : '.')).join('');
  return cut(hexDump(bytes)) + (bytes.some(isReadable) ? ` ("${cut(text)}")` : '');
}

function fieldsText(fields: object): string {
  const valueText = (name: string, value: unknown): string => {
    if (typeof value === 'number')
      return value >= 0x8000 || ADDRESS_ARGUMENT.test(name) ? addressText(value) : String(value);
    if (typeof value === 'object' && value !== null && !Array.isArray(value)) return `{${fieldsText(value)}}`;
    return cut(jsonLine(value));
  };
  return Object.entries(fields)
    .filter(([name]) => name !== 'raced')
    .map(([name, value]) => `${name}=${valueText(name, value)}`)
    .join(', ');
}

function callText({ name, args, returned }: CallMade, language: Language): string {
  const { call: _call, abandoned, bytes, ...results } = returned ?? { call: name };
  const outcome =
    returned === undefined || abandoned
      ? word(abandoned ? say.abandoned() : say.stillOpen(), language)
      : Array.isArray(bytes)
        ? bytesText(bytes)
        : fieldsText(results);
  return `${name}(${fieldsText(args)})${outcome && ` -> ${outcome}`}`;
}

function actionText(action: Action, language: Language, showsResults: boolean): string {
  if (action.kind === 'call')
    return showsResults ? callText(action, language) : `${action.name}(${fieldsText(action.args)})`;
  if (action.kind === 'wait') return word(say.wait({ time: formatTime(action.durationUs) }), language);
  return word(say.type({ keys: `"${cut(action.keys.join(''))}"` }), language);
}

export function stepLines(actions: readonly Action[], language: Language, showsResults: boolean): string[] {
  const folded: { step: string; count: number }[] = [];
  for (const step of actions.map((action) => actionText(action, language, showsResults))) {
    const last = folded.at(-1);
    if (last?.step === step) last.count++;
    else folded.push({ step, count: 1 });
  }
  const lines = folded.map((one) => (one.count === 1 ? one.step : word(say.times(one), language)));
  const count = lines.length - MOST_STEPS;
  return count <= 1 ? lines : [word(say.earlierSteps({ count }), language), ...lines.slice(count)];
}
