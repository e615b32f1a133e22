// oxlint-disable no-control-regex -- finding control characters is this file's job
import { toJson } from './show-value.ts';

const CONTROLS = /[\0-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;

function picture(control: string): string {
  const code = control.charCodeAt(0);
  if (code < 0x20) return String.fromCharCode(0x2400 + code);
  return code === 0x7f ? '\u2421' : '\ufffd';
}

/** Replaces each control character by one printable one, so that no text can drive a terminal. */
export function visible(text: string): string {
  return text.replace(CONTROLS, picture);
}

/** The same for a message of several lines, which keeps its line ends and tabs. */
export function visibleLines(text: string): string {
  return text.replace(CONTROLS, (control) =>
    control === '\n' || control === '\t' ? control : picture(control),
  );
}

/** JSON on one line, with the controls escaped that `JSON.stringify` leaves bare. */
export function jsonLine(value: unknown): string {
  return toJson(value).replace(
    CONTROLS,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
