/** The Waiter parameter block, and what follows from it. */
import { byUrgency, type UnexpectedName } from '../events.ts';
import { type Answer, answerType, COLUMN_MODES, isWithin } from '../protocol.ts';
import { expandText, isByte, type TextLibraries } from '../text/expander.ts';
import { toScreenText } from '../text/notation.ts';

export interface WaiterParameters {
  /** Screen text to show in place of a library's lines. */
  readonly lines?: readonly string[];
  /** Default, for each of the two: the application's own. */
  readonly libraries?: Partial<TextLibraries>;
  /** Default 0. */
  readonly firstLine?: number;
  /** Default: the rest of `lines`, or none. */
  readonly lineCount?: number;
  /** Default 1. */
  readonly variant?: number;
  /** For a library line once it is expanded. Default 2000. */
  readonly bufferLength?: number;
  /** The caller gets a `displayLine` for each line, and may answer it with any number of WPUTSTRs. */
  readonly ownDisplay?: boolean;
  /** Before the first line, in units of 20 ms. -1 is half a second. Default 0. */
  readonly delay?: number;
  /** 0: no key. 1: the keyboard. 2: menu keys, then the keyboard. 3: review keys. Default 1. */
  readonly readFlag?: number;
  /** A bit for each digit that is accepted. Default 0: any key. */
  readonly validDigits?: number;
  /** 1: return once the display is complete. Default 0. */
  readonly exitFlag?: number;
}

export interface Settings extends Required<Omit<WaiterParameters, 'lines' | 'libraries'>> {
  readonly lines: readonly string[] | null;
  readonly libraries: Partial<TextLibraries>;
}

/** A bit of WEVENTS. */
export type SavedEvent = UnexpectedName | 'foreground';

/** What a caller writes in the block itself. A channel's identifier is 1, or 0 for none. */
export interface BlockChanges {
  /** Bits of WEVENTS. Those in `clear` are cleared first. */
  readonly set?: readonly SavedEvent[];
  readonly clear?: readonly SavedEvent[];
  /** WKBCHIDE. */
  readonly keyboardChannel?: number;
  /** WSCCHIDE. */
  readonly screenChannel?: number;
}

/** The foreground events that the application took itself, and passes on in WEVENTS. */
export interface Intercepted {
  readonly events?: readonly 'foreground'[];
}

export type WaiterCall =
  | ({ readonly type: 'WMN0' } & WaiterParameters & Intercepted)
  | ({ readonly type: 'WMN1' } & Intercepted)
  | { readonly type: 'WINIT'; readonly columns?: number; readonly isAllocated?: boolean }
  /** These two change only the parameters that they are given. */
  | ({ readonly type: 'WDISP' } & WaiterParameters)
  | ({ readonly type: 'WREAD' } & Pick<WaiterParameters, 'readFlag' | 'validDigits'>)
  | { readonly type: 'WPUTSTR'; readonly text: string }
  | { readonly type: 'WSUSP' }
  | { readonly type: 'WKOPEN' }
  /** No routine: the caller reads and writes its own block. */
  | ({ readonly type: 'accessBlock' } & BlockChanges)
  /** The program has ended, and its block and channels are gone. */
  | { readonly type: 'discardBlock' }
  /** The caller's display routine returns: 0 for a line shown, 1 to be asked for it again, or an error. */
  | { readonly type: 'lineDone'; readonly code?: Answer['code'] };

/** Waiter calls a caller's display routine with both: the second follows all that the first leads to. */
export type DisplayLine =
  { readonly type: 'displayLine'; readonly line: number } | { readonly type: 'finishLine' };

export interface WaiterAnswer extends Answer {
  /** From WDISP: WDLNO and WTLEFT. */
  readonly nextLine?: number;
  readonly linesLeft?: number;
  /** From `accessBlock`: WEVENTS, WKBCHIDE and WSCCHIDE. */
  readonly savedEvents?: readonly SavedEvent[];
  readonly keyboardChannel?: number;
  readonly screenChannel?: number;
}

export interface Outcome {
  readonly code: Answer['code'];
  readonly key?: number;
}

export interface WaiterContext {
  readonly caller: string;
  readonly ownLibraries: TextLibraries | null;
  readonly settings: Settings;
  /** WEVENTS. With its suspend bit set, WMN1 starts the display again. */
  readonly savedEvents: readonly SavedEvent[];
  /** WFFLAG. */
  readonly hasForeground: boolean;
  /** WKBCHIDE is not 0. */
  readonly hasKeyboard: boolean;
  /** WSCCHIDE is not 0. */
  readonly hasScreen: boolean;
  /** WRMFLAG. */
  readonly isPastMenuKeys: boolean;
  /** WDFLAG. */
  readonly isDisplayEnabled: boolean;
  /** WDLNO and WTLEFT. */
  readonly nextLine: number;
  readonly linesLeft: number;
  readonly outstandingRead: 'keyboard' | 'reviewKeys' | null;

  // The call under way.
  readonly routine: WaiterCall['type'] | null;
  /** Those that it has met, and will report. */
  readonly events: readonly UnexpectedName[];
  /** What WPUTSTR was given: by the caller, or by its display routine for this line. */
  readonly string: string | null;
  /** What the caller's display routine returned for this line. */
  readonly lineCode: Answer['code'];
  readonly mustRead: boolean;
  /** Of the present line. */
  readonly cancellations: number;
  readonly outcome: Outcome | null;
}

export const READ = { nothing: 0, keyboard: 1, menuKeys: 2, reviewKeys: 3 } as const;

const DELAY_UNIT_US = 20_000;
const DEFAULT_DELAY = 25;
const MAX_WORD = 0x7fff;

const DEFAULT_SETTINGS: Settings = {
  lines: null,
  libraries: {},
  firstLine: 0,
  lineCount: 0,
  variant: 1,
  bufferLength: 2000,
  ownDisplay: false,
  delay: 0,
  readFlag: READ.keyboard,
  validDigits: 0,
  exitFlag: 0,
};

export interface WaiterOptions {
  readonly caller: string;
  readonly libraries: TextLibraries | null;
  /** It starts with the foreground and a keyboard channel, as the idle host does. */
  readonly isReady: boolean;
}

export const BETWEEN_CALLS = {
  routine: null,
  events: [],
  string: null,
  lineCode: 0,
  mustRead: false,
  cancellations: 0,
  outcome: null,
} as const;

export function freshBlock({ caller, libraries, isReady }: WaiterOptions): WaiterContext {
  return {
    caller,
    ownLibraries: libraries,
    settings: DEFAULT_SETTINGS,
    savedEvents: isReady ? ['foreground'] : [],
    hasForeground: isReady,
    hasKeyboard: isReady,
    hasScreen: isReady,
    isPastMenuKeys: false,
    isDisplayEnabled: false,
    nextLine: 0,
    linesLeft: 0,
    outstandingRead: null,
    ...BETWEEN_CALLS,
  };
}

/** WEVENTS after a change: the unexpected events in order of urgency, then the foreground bit. */
export function savedEventsAfter(
  { savedEvents }: WaiterContext,
  { set = [], clear = [] }: BlockChanges,
): SavedEvent[] {
  const all = [...savedEvents.filter((event) => !clear.includes(event)), ...set];
  const unexpected = byUrgency(all.filter((event) => event !== 'foreground'));
  return all.includes('foreground') ? [...unexpected, 'foreground'] : unexpected;
}

/** The settings once a call's parameters are in the block. */
export function settingsAfter(settings: Settings, call: WaiterCall): Settings {
  const base = call.type === 'WMN0' ? DEFAULT_SETTINGS : settings;
  const given = call as WaiterParameters;
  const names = (Object.keys(base) as (keyof Settings)[]).filter((name) => given[name] !== undefined);
  const { lines, libraries: { main, common } = {}, firstLine = 0 } = given;
  return Object.freeze({
    ...base,
    ...(main && { lines: null, firstLine }),
    ...(lines && { firstLine, lineCount: Math.max(0, lines.length - firstLine) }),
    ...(call.type === 'WREAD' && base.readFlag === READ.nothing && { readFlag: READ.keyboard }),
    ...Object.fromEntries(names.map((name) => [name, given[name]])),
    libraries: { ...base.libraries, ...(main && { main }), ...(common && { common }) },
  });
}

export function isBadCall({ settings }: WaiterContext, call: WaiterCall): boolean {
  if (call.type === 'WINIT') return !COLUMN_MODES.some((mode) => mode === (call.columns ?? 80));
  if (call.type === 'accessBlock')
    return ![call.keyboardChannel, call.screenChannel].every((id) => isWithin(id ?? 0, 0, 1));
  const { firstLine, lineCount, variant, bufferLength, delay, readFlag, validDigits, exitFlag } =
    settingsAfter(settings, call);
  return !(
    isWithin(firstLine, 0, MAX_WORD) &&
    isWithin(lineCount, 0, MAX_WORD) &&
    isByte(variant) &&
    bufferLength >= 0 &&
    isWithin(delay, -1, MAX_WORD) &&
    isWithin(readFlag, call.type === 'WREAD' ? 1 : 0, 3) &&
    isWithin(validDigits, 0, 0x3ff) &&
    isWithin(exitFlag, 0, 1)
  );
}

export function delayUsOf({ delay }: Settings): number {
  return (delay < 0 ? DEFAULT_DELAY : delay) * DELAY_UNIT_US;
}

export function isMainCall({ routine }: WaiterContext): boolean {
  return routine === 'WMN0' || routine === 'WMN1';
}

/** What a key comes back as: a validated digit's value, or any key's code. Undefined if it is refused. */
export function keyValueOf({ validDigits }: Settings, code: number): number | undefined {
  if (validDigits === 0) return code;
  const digit = code - 0x30;
  return isWithin(digit, 0, 9) && ((validDigits >> digit) & 1) === 1 ? digit : undefined;
}

/** The screen text of the next line, or Text Expander's error. */
export function nextLineOf({ settings, ownLibraries, nextLine }: WaiterContext): string | Outcome {
  const { lines, libraries, variant, bufferLength } = settings;
  if (lines !== null) return lines[nextLine] ?? { code: 'ERR.DI' };
  const source = { main: [], ...ownLibraries, ...libraries };
  const { code, bytes } = expandText({ ...source, text: nextLine, variant, bufferLength });
  return code === 0 ? toScreenText(bytes) : { code };
}

/** How the call ends, if it is ready to. */
export function outcomeOf(context: WaiterContext): Outcome | null {
  const { outcome, events, hasForeground, mustRead, linesLeft, settings } = context;
  if (outcome !== null || !isMainCall(context)) return outcome;
  if (events.length > 0) return { code: 'ERR.UV' };
  const isDisplayed = hasForeground && !mustRead && linesLeft <= 0;
  return isDisplayed && (settings.exitFlag === 1 || settings.readFlag === READ.nothing) ? { code: 0 } : null;
}

/** A read outlives the main routine in two cases only: a review key's, and on exit at display complete. */
export function hasReadToCancel(context: WaiterContext, { code }: Outcome): boolean {
  const { readFlag } = context.settings;
  const mayOutlive = readFlag === READ.reviewKeys || (code === 0 && readFlag !== READ.nothing);
  return isMainCall(context) && context.outstandingRead !== null && !mayOutlive;
}

export function answerOf(context: WaiterContext, outcome: Outcome): WaiterAnswer {
  const { routine, events, nextLine, linesLeft } = context;
  return {
    type: answerType(outcome.code, events.length > 0),
    routine: routine ?? '',
    ...outcome,
    ...(events.length > 0 && { events }),
    ...(routine === 'WDISP' && { nextLine, linesLeft }),
  };
}

export function waiterFingerprint(context: WaiterContext): unknown {
  return { ...context, ownLibraries: null };
}
