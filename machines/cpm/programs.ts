/** The texts of the CP/M demo. Recordings name a version, so a change of what it shows is a new version. */
import type { Programs } from '../../src/host/programs.ts';

export type Choice = 'bline' | 'bbline' | 'inline' | 'password' | 'keys';

export interface DemoProgram {
  readonly signOn: string;
  readonly warmBoot: string;
  readonly prompt: string;
  /** What may be typed for each choice. */
  readonly words: Readonly<Record<Choice, readonly string[]>>;
  /** What each choice prints. An editor then reads at the end of it. */
  readonly texts: Readonly<Record<Choice, string>>;
  readonly blineSize: number;
  /** `{line}` and `{count}` are filled in. */
  readonly report: string;
  readonly passwordReport: string;
  readonly unknown: string;
}

const DEMO_1: DemoProgram = {
  signOn: `The SYSLIB line editors on CP/M 2.2. Type a number and Enter.

  1  BLINE     a buffer of 20 bytes, which ends the line when it is full
  2  BBLINE    a buffer of 200 bytes, given back in capitals
  3  INLINE    its own editor, which Ctrl-C cannot abort
  4  PASSWORD  INLINE with echo off
  5  KEYS      the editing keys

Ctrl-C at the start of a line warm-boots. Ctrl-P copies to the printer.
`,
  warmBoot: '\n\nWarm boot.\n',
  prompt: '\nA>',
  words: {
    bline: ['1', 'BLINE'],
    bbline: ['2', 'BBLINE'],
    inline: ['3', 'INLINE'],
    password: ['4', 'PASSWORD'],
    keys: ['5', 'KEYS', 'HELP', '?'],
  },
  texts: {
    bline: '\nTry Backspace, Delete and Ctrl-R, or type 20 characters.\nBLINE: ',
    bbline: '\nTry small letters, Tab, Ctrl-U and Ctrl-X.\nBBLINE: ',
    inline: '\nTry Ctrl-C, Ctrl-J, and Backspace on an empty line for the bell.\nINLINE: ',
    password: '\nNothing shows, but the editing keys still work.\nPassword: ',
    keys: `
  Key        BLINE and BBLINE              INLINE
  Backspace  rubs out a character          the same; rings if there is none
  Delete     drops and echoes a character  the same; rings if there is none
  Ctrl-X     rubs out the line             the same
  Ctrl-U     starts again on a new row     the same
  Ctrl-R     types the line again          the same
  Ctrl-E     goes on in a new row          the same
  Ctrl-J     ends the line                 stores CR LF
  Ctrl-P     printer on or off             is stored
  Ctrl-C     warm boot, if it comes first  is stored
`,
  },
  blineSize: 20,
  report: '\nIt returned "{line}", length {count}.\n',
  passwordReport: '\nIt returned a password of length {count}, and showed none of it.\n',
  unknown: '\n{line}? Type 1, 2, 3, 4 or 5.\n',
};

export const PROGRAMS: Programs<DemoProgram> = { demo: [DEMO_1] };
