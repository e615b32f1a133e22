/**
 * What version 1 of the built-in programs shows. Recordings hold screens, so nothing here may change:
 * a new look is a new version, beside this one.
 */
const RULE = '{ink 4}{repeat 204 80}';

const heading = (title: string): string =>
  `{paper 0}{clear}{at 2 1}{ink 7}{wide 1}${title}{wide 0}{at 0 2}${RULE}`;
const prompts = (text: string): string => `{at 0 21}${RULE}{at 2 22}${text}`;
const key = (name: string, meaning: string): string => `{ink 7}${name}{ink 4} ${meaning}`;
const keyList = (...pairs: (readonly [string, string])[]): string =>
  pairs.map((pair) => key(...pair)).join('   ');
const choice = (digit: number, row: number, text: string): string =>
  `{at 6 ${row}}{ink 7}${digit}{ink 4}  ${text}`;
const note = (row: number, text: string): string => `{at 6 ${row}}{ink 4}${text}`;

const SYSTEM_KEYS = `{at 2 23}${keyList(['START', 'Top Level Menu'], ['RESUME', 'suspended work'], ['REVIEW', 'look elsewhere'])}`;
const PRESS_A_NUMBER = prompts('Press a number.');

export const VARIANTS = { first: 1, second: 2 } as const;

const either = (first: string, second: string) =>
  [
    { variant: VARIANTS.first, text: first },
    { variant: VARIANTS.second, text: second },
  ] as const;

export const MENU = {
  top: [heading('TOP LEVEL MENU'), prompts('Press a number to choose an application.'), SYSTEM_KEYS],
  resume: [heading('RESUME'), choice(0, 19, 'Top Level Menu'), PRESS_A_NUMBER, SYSTEM_KEYS],
  item: (digit: number, index: number, title: string): string => choice(digit, 5 + index, title),
  suspended: '  (suspended)',
  nothingSuspended: note(5, 'No application is suspended.'),
} as const;

export const REVIEW_SCREEN = {
  displays: { frame: [heading('REVIEW'), prompts('Any other key goes back.'), SYSTEM_KEYS] },
  tab: (digit: number, title: string, isShown: boolean): string =>
    `{underline ${Number(isShown)}}${key(String(digit), title)}{underline 0}   `,
  tabs: '{at 2 3}',
  line: (index: number, text: string): string => note(5 + index, text),
  maxLines: 15,
  maxWidth: 72,
  nothing: 'There is nothing to review.',
} as const;

export const DIRECTORY = {
  title: 'Telephone Directory',
  displays: {
    menu: [
      heading('TELEPHONE DIRECTORY'),
      choice(1, 5, 'Add an entry'),
      choice(2, 6, 'Look up or change an entry'),
      choice(3, 7, 'Remove an entry'),
      choice(0, 19, 'Leave the directory'),
      PRESS_A_NUMBER,
      SYSTEM_KEYS,
    ],
    form: [
      either(heading('NEW ENTRY'), heading('CHANGE ENTRY')),
      note(5, 'Name'),
      note(7, 'Number'),
      note(9, 'Note'),
      prompts(
        keyList(
          ['TAB', 'next field'],
          ['SHIFT/TAB', 'back'],
          ['ENTER or f1', 'save'],
          ['ESC or f8', 'cancel'],
        ),
      ),
      SYSTEM_KEYS,
    ],
  },
  list: (isRemoving: boolean): string[] => [
    heading(isRemoving ? 'REMOVE AN ENTRY' : 'ENTRIES'),
    choice(0, 19, 'Back'),
    PRESS_A_NUMBER + SYSTEM_KEYS,
  ],
  entry: (digit: number, text: string): string => choice(digit, 4 + digit, text),
  more: choice(9, 18, 'More entries'),
  empty: note(5, 'The directory is empty.'),
  full: `{at 6 16}{ink 0}{paper 7} The directory is full. Press any key.  {paper 0}`,
  nameNeeded: `{at 6 16}{ink 0}{paper 7} An entry needs a name. {paper 0}`,
  fields: [
    { left: 16, top: 5, width: 24 },
    { left: 16, top: 7, width: 16 },
    { left: 16, top: 9, width: 24, height: 2 },
  ],
  entries: [
    ['Accounts', '01 946 0210', 'Second floor'],
    ['Reception', '0', ''],
    ['Stores', '01 946 0355', 'Closed from 1 to 2'],
  ],
} as const;

export const PAD = {
  title: 'Message Pad',
  displays: {
    pad: [
      heading('MESSAGE PAD'),
      note(4, 'Type a message.'),
      note(14, 'Latest messages'),
      prompts(
        keyList(['RETURN', 'new line'], ['ENTER or f1', 'file'], ['f2', 'clear'], ['ESC or f8', 'leave']),
      ),
      SYSTEM_KEYS,
    ],
  },
  field: { left: 6, top: 6, width: 60, height: 7 },
  filedRows: 5,
  filed: (index: number, text: string): string => `{at 8 ${15 + index}}{ink 7}${text}{eraseLine}`,
  draftLabel: 'Not filed yet:',
  filedLabel: 'Filed:',
  nothing: 'The pad is empty.',
} as const;
