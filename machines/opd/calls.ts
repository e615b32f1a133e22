/** The routines as scenarios call them. A number out of range gets through, for the routine to refuse. */
import { z } from 'zod';
import { messageOf } from '../../src/engine/errors.ts';
import { keyCode } from '../../src/engine/keys.ts';
import { MAX_SPAN_US } from '../../src/engine/limits.ts';
import type { Call } from '../../src/engine/system.ts';
import { UNEXPECTED_NAMES } from './events.ts';
import type { HostRequest } from './host.ts';
import { keys as keyMap } from './keys.ts';
import { ERROR_NAMES, HOST } from './protocol.ts';
import type { OpdSetup } from './setup.ts';
import { codeOf, fromByteString } from './text/characters.ts';
import { toBytes, toScreenText, withControls } from './text/notation.ts';
import type { WaiterCall, WaiterParameters } from './waiter/block.ts';

const MAX_LIST = 0x20000;
const MAX_TEXT = 10_000;
const MAX_LINES = 1000;

/** `0x20`, `$20` and `0b100000` are numbers too, as they are in the OPD's own documents. */
function asNumber(value: unknown): unknown {
  if (typeof value === 'boolean') return Number(value);
  const isNumeral = typeof value === 'string' && /^(-?\d+|(0x|\$)[\da-f]+|0b[01]+)$/i.test(value);
  return isNumeral ? Number(value.replace('$', '0x')) : value;
}

const number = z.preprocess(asNumber, z.number());
const optional = number.optional();
const library = z.array(number).max(MAX_LIST);
const text = z.preprocess(
  (value) => (typeof value === 'number' ? String(value) : value),
  z.string().max(MAX_TEXT),
);
const byteString = text.refine(
  (given) => !/[^\0-\xff]/.test(given),
  'a byte string has only code points 0 to 255',
);

/** A name such as `<Esc>` is that key, and any other character is the key that types it. */
function codesOf(typed: string): number[] {
  return (typed.match(/<[\w-]+>|[^]/gu) ?? []).flatMap(
    (token) => (token.length > 2 ? keyCode(keyMap, token) : null) ?? Array.from(token, codeOf),
  );
}

const keyList = z
  .union([
    z.string().max(MAX_TEXT),
    z.number(),
    z.array(z.union([z.number(), z.string().max(MAX_TEXT)])).max(MAX_TEXT),
  ])
  .transform((keys) => [keys].flat().flatMap((key) => (typeof key === 'number' ? key : codesOf(key))));

const screenText = z
  .union([z.array(z.int().min(0).max(0xff)).max(MAX_TEXT).transform(toScreenText), text])
  .superRefine((given, context) => {
    try {
      toBytes(given);
    } catch (error) {
      context.addIssue({ code: 'custom', message: messageOf(error) });
    }
  });

const display = {
  lines: z
    .preprocess((value) => (typeof value === 'string' ? [value] : value), z.array(text).max(MAX_LINES))
    .optional(),
  main: library.optional(),
  common: library.optional(),
  firstLine: optional,
  lineCount: optional,
  variant: optional,
  bufferLength: optional,
};
const reading = { readFlag: optional, validDigits: optional };

type DisplayArgs = z.infer<z.ZodObject<typeof display>>;

/** The first line shown clears the screen. Each of the others starts a row, unless the one before has. */
function rowsOf(lines: readonly string[], firstLine: number): string[] {
  return lines.map(withControls).map((line, index, all) => {
    if (index === firstLine) return `{clear}${line}`;
    const hasRow = /\{down\}(\{return\})?$/.test(all[index - 1] ?? '');
    return `{return}${hasRow ? '' : '{down}'}${line}`;
  });
}

function displayParameters<Args extends DisplayArgs>({
  lines,
  main,
  common,
  ...rest
}: Args): WaiterParameters {
  const rows = lines && rowsOf(lines, rest.firstLine ?? 0);
  return { ...(rows && { lines: rows }), ...((main ?? common) && { libraries: { main, common } }), ...rest };
}

function hostCall<Shape extends z.ZodRawShape>(
  [name, ...aliases]: readonly [string, ...string[]],
  shape: Shape,
  request: (args: z.infer<z.ZodObject<Shape>>) => HostRequest,
): Record<string, Call<OpdSetup>> {
  const call: Call<OpdSetup, z.infer<z.ZodObject<Shape>>> = {
    to: HOST,
    args: z.strictObject(shape),
    aliases,
    event: (args) => ({ type: 'call', name, args: request(args) }),
    refusal: ({ program }) => (program === 'none' ? undefined : 'calls on the OPD need `program: none`'),
  };
  return { [name]: call };
}

function waiterCall<Shape extends z.ZodRawShape>(
  [call, ...aliases]: readonly [string, ...string[]],
  routine: WaiterCall['type'],
  shape: Shape,
  parameters: (args: z.infer<z.ZodObject<Shape>>) => object = (args) => args,
): Record<string, Call<OpdSetup>> {
  const spellings = [routine, `CS_${routine}`, `CS.${routine}`, routine.toLowerCase(), ...aliases];
  return hostCall([call, ...spellings], shape, (args) => ({
    type: 'callWaiter',
    with: { type: routine, ...parameters(args) } as WaiterCall,
  }));
}

const field = {
  width: number,
  height: optional,
  entryMode: optional,
  text: byteString.transform(fromByteString).optional(),
  existing: optional,
  cursor: optional,
  offset: optional,
  validation: optional,
  controlFlags: optional,
  functionKeyMask: optional,
  extraValid: keyList.optional(),
  terminators: keyList.optional(),
  ink: optional,
  paper: optional,
  left: optional,
  top: optional,
  ownWindow: z.boolean().optional(),
  localEvent: optional,
};

const expansion = {
  main: library,
  common: library.optional(),
  text: number,
  variant: optional,
  bufferLength: optional,
};
const main = {
  ...display,
  ...reading,
  delay: optional,
  exitFlag: optional,
  ownDisplay: z.boolean().optional(),
  lineCodes: z
    .array(z.literal([0, 1, ...ERROR_NAMES]))
    .max(MAX_LINES)
    .optional(),
};
const savedEvents = z
  .array(z.enum(['foreground', ...UNEXPECTED_NAMES]))
  .max(MAX_LINES)
  .optional();
const block = { set: savedEvents, clear: savedEvents, keyboardChannel: optional, screenChannel: optional };
const start = { columns: optional, isAllocated: z.boolean().optional() };
const timer = {
  delayMs: number.refine((delayMs) => delayMs * 1000 <= MAX_SPAN_US, 'a run lasts at most 30 days'),
  event: optional,
};

export const calls: Readonly<Record<string, Call<OpdSetup>>> = {
  ...hostCall(['expandText', 'CS.TEXT'], expansion, (args) => ({ type: 'expandText', ...args })),
  ...hostCall(['fieldEditor'], field, (args) => ({ type: 'callFieldEditor', with: args })),
  ...waiterCall(['waiter'], 'WMN0', main, displayParameters),
  ...waiterCall(['waiterReenter'], 'WMN1', {}),
  ...waiterCall(['waiterInit'], 'WINIT', start),
  ...waiterCall(['waiterDisplay'], 'WDISP', display, displayParameters),
  ...waiterCall(['waiterPutString'], 'WPUTSTR', { text: screenText }),
  ...waiterCall(['waiterRead'], 'WREAD', reading),
  ...waiterCall(['waiterSuspend'], 'WSUSP', {}),
  ...waiterCall(['waiterOpenKeyboard', 'waiterKeyboardOpen'], 'WKOPEN', {}),
  ...hostCall(['takeEvents'], {}, () => ({ type: 'takeEvents' })),
  ...hostCall(['waiterBlock'], block, (args) => ({
    type: 'callWaiter',
    with: { type: 'accessBlock', ...args },
  })),
  ...hostCall(['requestEvents'], { events: z.array(number).max(MAX_LINES).default([]) }, (args) => ({
    type: 'requestEvents',
    ...args,
  })),
  ...hostCall(['notifyEvent'], { event: number }, (args) => ({ type: 'notifyEvent', ...args })),
  ...hostCall(['startTimer'], timer, ({ delayMs, event }) => ({
    type: 'startTimer',
    event,
    delayUs: Math.round(delayMs * 1000),
  })),
};
