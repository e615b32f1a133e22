/** What the demo does for a line: a list of TextVideo calls, some of which have their result written out. */
import {
  CODES,
  FUNCTIONS,
  nameOf,
  OPERATIONS,
  type VideoFunction,
  type VideoRequest,
  type VideoResult,
} from './functions.ts';

export interface DemoCall {
  readonly request: VideoRequest;
  readonly isReported?: boolean;
}

export type Script = readonly DemoCall[];

export interface DemoProgram {
  readonly banner: Script;
  readonly prompt: Script;
  /** By their first word. They are given the rest of the line. */
  readonly commands: Readonly<Record<string, (argument: string) => Script>>;
  readonly unknown: (word: string) => string;
  readonly usage: (name: string, parameters: readonly string[]) => string;
  /** Each argument is text already. */
  readonly report: (name: string, args: readonly string[], code: string, fields: readonly string[]) => string;
}

export function write(text: string): DemoCall {
  return { request: { type: 'Write', user: true, args: { text } } };
}

export function setAttrib(attrib: number): DemoCall {
  return { request: { type: 'SetAttrib', user: true, args: { attrib } } };
}

function findFunction(word: string): VideoFunction | undefined {
  return FUNCTIONS.find(
    ({ name, number }) => name.toLowerCase() === word.toLowerCase() || number === numberOf(word),
  );
}

function numberOf(word: string): number | undefined {
  return /^(-?\d{1,15}|0x[\da-f]{1,12})$/i.test(word) ? Number(word) : undefined;
}

function split(line: string): [word: string, rest: string] {
  const [word = ''] = line.trimStart().split(' ', 1);
  return [word, line.trimStart().slice(word.length + 1)];
}

/** A function's name or number and then its arguments, such as `UScroll 0 10 5 0`. */
function requestOf({ type, user }: VideoFunction, rest: string): VideoRequest | undefined {
  const { args: schema } = OPERATIONS[type];
  const names = Object.keys(schema.shape);
  const numbers = rest.split(' ').filter(Boolean).map(numberOf);
  if (type !== 'Write' && numbers.length !== names.length) return undefined;
  const given =
    type === 'Write' ? { text: rest } : Object.fromEntries(names.map((name, at) => [name, numbers[at]]));
  const { data: args } = schema.safeParse(given);
  return args && ({ type, user, args } as VideoRequest);
}

/** For a program's own commands, which are written as a user would type the call. */
export function reported(line: string): DemoCall[] {
  const [word, rest] = split(line);
  const found = findFunction(word);
  const request = found && requestOf(found, rest);
  return request === undefined ? [] : [{ request, isReported: true }];
}

export function scriptFor(program: DemoProgram, line: string): Script {
  const [word, rest] = split(line);
  if (word === '') return [];
  const command = word.toLowerCase();
  if (Object.hasOwn(program.commands, command)) return program.commands[command]?.(rest.trim()) ?? [];
  const found = findFunction(word);
  if (found === undefined) return [write(program.unknown(word))];
  const calls = reported(line);
  return calls.length > 0
    ? calls
    : [write(program.usage(found.name, Object.keys(OPERATIONS[found.type].args.shape)))];
}

function shown([name, value]: [string, unknown]): string {
  if (typeof value !== 'number') return `"${String(value)}"`;
  return name === 'attrib' && value >= 0 ? `0x${value.toString(16).padStart(8, '0')}` : String(value);
}

export function reportOf(program: DemoProgram, request: VideoRequest, result: VideoResult): DemoCall {
  const { code, mode, desc, status } = result;
  const [codeName = String(code)] = Object.entries(CODES).find(([, value]) => value === code) ?? [];
  const fields = Object.entries(desc ?? status ?? (mode === undefined ? {} : { mode }));
  const args = Object.entries(request.args).map(shown);
  return write(
    program.report(
      nameOf(request),
      args,
      codeName,
      fields.map((field) => `${field[0]}=${shown(field)}`),
    ),
  );
}
