/**
 * Screen text: what a screen channel takes, written so that people can read it in a program and in the
 * event log. Characters stand for themselves and control codes go in braces, as in `{at 4 2}{ink 7}Name`.
 * A number in braces is that byte, so `{123}` is a plain opening brace.
 */
import { InputError } from '../../../src/engine/errors.ts';
import { suggest } from '../../../src/text/suggest.ts';
import { characterOf, codeOf, UNKNOWN_SHAPE } from './characters.ts';

interface Control {
  readonly prefix: readonly number[];
  readonly operands: number;
}

const control = (operands: number, ...prefix: number[]): Control => ({ prefix, operands });

const CONTROLS = {
  ink: control(1, 0x01),
  paper: control(1, 0x02),
  repeat: control(2, 0x04),
  right: control(0, 0x06),
  left: control(0, 0x08),
  down: control(0, 0x0a),
  up: control(0, 0x0b),
  clear: control(0, 0x0c),
  return: control(0, 0x0d),
  cursorOn: control(0, 0x0e),
  cursorOff: control(0, 0x0f),
  wide: control(1, 0x10),
  underline: control(1, 0x11),
  window: control(4, 0x14),
  /** Ours: ICL's way to set a window's boundary handling is lost. */
  scrolling: control(1, 0x15),
  eraseLine: control(0, 0x1b, 0x41),
  eraseRest: control(0, 0x1b, 0x42),
  at: control(2, 0x1f),
} as const;

export type ControlName = keyof typeof CONTROLS;

export interface Command {
  readonly name: ControlName;
  readonly operands: readonly number[];
  /** In bytes. */
  readonly length: number;
}

const CONTROL_LIST = Object.entries(CONTROLS) as [ControlName, Control][];
const OPEN_BRACE = 0x7b;

/** The control sequence that starts at `index`, if a known one does. It lacks operands if it is cut short. */
export function commandAt(bytes: readonly number[], index: number): Command | undefined {
  const found = CONTROL_LIST.find(([, { prefix }]) => prefix.every((byte, at) => bytes[index + at] === byte));
  if (found === undefined) return undefined;
  const [name, { prefix, operands }] = found;
  const length = prefix.length + operands;
  return { name, operands: bytes.slice(index + prefix.length, index + length), length };
}

function bytesOfBraces(inside: string): readonly number[] {
  const [name = '', ...words] = inside.split(' ');
  const isRaw = /^\d/.test(name);
  if (!isRaw && !Object.hasOwn(CONTROLS, name)) {
    const help = `${suggest(name, Object.keys(CONTROLS))} Write {123} for a plain "{".`;
    throw new InputError(`unknown screen control {${inside}}. ${help}`);
  }
  const { prefix, operands } = isRaw ? control(1) : CONTROLS[name as ControlName];
  const numbers = (isRaw ? [name, ...words] : words).map((word) => (/^\d+$/.test(word) ? Number(word) : NaN));
  if (numbers.length !== operands || !numbers.every((number) => number <= 0xff)) {
    throw new InputError(`the screen control {${inside}} takes ${operands} number(s) from 0 to 255`);
  }
  return [...prefix, ...numbers];
}

export function toBytes(screenText: string): number[] {
  if (!screenText.includes('{')) return Array.from(screenText, codeOf);
  const bytes: number[] = [];
  for (const [token, inside] of screenText.matchAll(/\{([^{}]*)\}|[^]/gu)) {
    if (inside === undefined) bytes.push(codeOf(token));
    else bytes.push(...bytesOfBraces(inside));
  }
  return bytes;
}

export function toScreenText(bytes: readonly number[]): string {
  let text = '';
  for (let index = 0; index < bytes.length; ) {
    const byte = bytes[index] ?? 0;
    const command = byte < 0x20 ? commandAt(bytes, index) : undefined;
    if (command !== undefined && index + command.length <= bytes.length) {
      text += `{${[command.name, ...command.operands].join(' ')}}`;
      index += command.length;
    } else {
      text += byte < 0x20 || byte === OPEN_BRACE ? `{${byte}}` : characterOf(byte);
      index++;
    }
  }
  return text;
}

/** Screen text that shows plain text, with nothing in it taken for a control. */
export function quoted(text: string): string {
  return text.replace(/[{\p{Cc}]/gu, (found) => `{${found === '{' ? OPEN_BRACE : UNKNOWN_SHAPE}}`);
}

/** Screen text for a string that may hold the driver's own control codes, whose operands are plain bytes. */
export function withControls(text: string): string {
  const characters = Array.from(text);
  const bytes = characters.map((character) => Math.min(0xff, character.charCodeAt(0)));
  let screenText = '';
  for (let index = 0; index < bytes.length; ) {
    const length = commandAt(bytes, index)?.length;
    screenText +=
      length === undefined
        ? quoted(characters[index] ?? '')
        : toScreenText(bytes.slice(index, index + length));
    index += length ?? 1;
  }
  return screenText;
}
