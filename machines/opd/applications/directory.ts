/** The Telephone Directory: two levels of menu, which can be typed through, and a form of three fields. */
import { EXIT, FLAG, type Field, functionKeyExit, VALID } from '../field-editor/parameters.ts';
import { described } from '../../../src/components/chart/described.ts';
import { KEY } from '../keys.ts';
import { READ } from '../waiter/block.ts';
import { opdApplication } from './application.ts';
import { DIRECTORY, VARIANTS } from './texts.ts';
import { sayOfDirectory as say } from './charts.phrases.ts';

/** A name, a number and a note. */
type Entry = readonly string[];

interface Form {
  /** The entry being changed. Null for a new one. */
  readonly index: number | null;
  readonly texts: readonly string[];
  /** The field that has the cursor, and the cursor within it. */
  readonly active: number;
  readonly cursor: number;
  /** How many fields are on the screen. */
  readonly drawn: number;
}

export interface Directory {
  /** In order of name. */
  readonly entries: readonly Entry[];
  readonly isRemoving: boolean;
  readonly page: number;
  readonly form: Form;
  /** An unfinished new entry, put aside while the form shows an old one. */
  readonly draft: Form;
}

const PAGE_SIZE = 8;
const MAX_ENTRIES = 25 * PAGE_SIZE;
const MORE = 9;
const FIELDS = DIRECTORY.fields.length;
const VALIDATIONS = [VALID.printable | VALID.noLeadingSpace, VALID.telephone, VALID.printable];
const BLANK_FORM: Form = { index: null, texts: ['', '', ''], active: 0, cursor: 0, drawn: 0 };

const SAVE = [EXIT.enter, functionKeyExit(1)];
const BACK = [EXIT.skipBackByTab, EXIT.skipBackByArrow];
const EXITS = {
  controlFlags: FLAG.exitOnFunctionKey | FLAG.exitOnTerminator | FLAG.thawOnReturn,
  functionKeyMask: (1 << 1) | (1 << 8),
  terminators: [KEY.escape],
};

/** The half second in which a practised user types the next digit, and is spared the menu. */
const MENU = { readFlag: READ.menuKeys, delay: -1 };

function lineOf([name = '', number = '', note = '']: Entry): string {
  return `${name.padEnd(26)}${number.padEnd(18)}${note.slice(0, 24)}`.trimEnd();
}

function byName([one = '']: Entry, [other = '']: Entry): number {
  const [a, b] = [one.trim().toUpperCase(), other.trim().toUpperCase()];
  return a < b ? -1 : a > b ? 1 : 0;
}

function fieldOf({ texts }: Form, index: number): { width: number; text: string } {
  return { width: 1, ...DIRECTORY.fields[index], text: texts[index] ?? '' };
}

function closeForm(data: Directory): void {
  Object.assign(data, { form: data.draft, draft: BLANK_FORM });
}

const wantsToSave = ({ code }: { code?: unknown }): boolean => SAVE.some((save) => save === code);

export const directory = opdApplication<Directory>({
  name: 'directory',
  title: DIRECTORY.title,
  data: { entries: DIRECTORY.entries, isRemoving: false, page: 0, form: BLANK_FORM, draft: BLANK_FORM },
  displays: DIRECTORY.displays,
  initial: 'mainMenu',
  screens: {
    mainMenu: {
      ...described(say.mainMenu()),
      entry: 'showMenu',
      on: {
        returned: [
          { guard: 'addsToFullDirectory', target: 'directoryFull' },
          { guard: 'choseAdd', target: 'form', actions: 'openNewEntry' },
          { guard: 'choseBack', target: 'left' },
          { target: 'list', actions: 'openList' },
        ],
      },
    },
    directoryFull: {
      ...described(say.directoryFull()),
      entry: 'sayFull',
      on: { returned: 'mainMenu' },
    },
    list: {
      ...described(say.list()),
      entry: 'showList',
      on: {
        returned: [
          { guard: 'choseBack', target: 'mainMenu' },
          { guard: 'choseMore', target: 'list', reenter: true, actions: 'turnPage' },
          { guard: 'isRemoving', target: 'list', reenter: true, actions: 'removeEntry' },
          { target: 'form', actions: 'openEntry' },
        ],
      },
    },
    form: {
      ...described(say.form()),
      initial: 'drawingLabels',
      states: {
        drawingLabels: {
          ...described(say.drawingLabels()),
          entry: 'drawLabels',
          on: { returned: 'drawingField' },
        },
        drawingField: {
          ...described(say.drawingField()),
          entry: 'drawField',
          on: {
            returned: [
              { guard: 'isLastField', target: 'openingKeyboard', actions: 'countField' },
              { target: 'drawingField', reenter: true, actions: 'countField' },
            ],
          },
        },
        openingKeyboard: {
          ...described(say.openingKeyboard()),
          entry: 'openKeyboard',
          on: { returned: 'editingField' },
        },
        editingField: {
          ...described(say.editingField()),
          entry: 'editField',
          on: {
            returned: [
              {
                guard: 'skipsField',
                target: 'editingField',
                reenter: true,
                actions: ['keepField', 'skipField'],
              },
              { guard: 'savesWithoutName', target: 'askingForName', actions: 'keepField' },
              {
                guard: 'saves',
                target: '#directory.running.mainMenu',
                actions: ['keepField', 'saveEntry', 'closeForm'],
              },
              { target: '#directory.running.mainMenu', actions: 'closeForm' },
            ],
          },
        },
        askingForName: {
          ...described(say.askingForName()),
          entry: 'askForName',
          on: { returned: 'editingField' },
        },
      },
    },
    left: { ...described(say.left()), type: 'final' },
  },
  guardDescriptions: {
    choseAdd: say.choseAdd(),
    choseBack: say.choseBack(),
    choseMore: say.choseMore(),
    addsToFullDirectory: say.addsToFullDirectory(),
    isRemoving: say.isRemoving(),
    isLastField: say.isLastField(),
    skipsField: say.skipsField(),
    saves: say.saves(),
    savesWithoutName: say.savesWithoutName(),
  },
  guards: {
    choseAdd: ({ event }) => event.key === 1,
    choseBack: ({ event }) => event.key === 0,
    choseMore: ({ event }) => event.key === MORE,
    addsToFullDirectory: ({ data, event }) => event.key === 1 && data.entries.length >= MAX_ENTRIES,
    isRemoving: ({ data }) => data.isRemoving,
    isLastField: ({ data }) => data.form.drawn === FIELDS - 1,
    skipsField: ({ event }) => [EXIT.skipForwards, ...BACK].some((code) => code === event.code),
    saves: ({ event }) => wantsToSave(event),
    savesWithoutName: ({ data: { form }, event }) =>
      wantsToSave(event) && (form.active === 0 ? event.text : form.texts[0])?.trim() === '',
  },
  actions: {
    showMenu: ({ opd }) => opd.waiter({ display: 'menu', ...MENU, validDigits: 0b1111 }),
    sayFull: ({ opd }) => {
      opd.beep();
      opd.waiter({ lines: [...DIRECTORY.displays.menu, DIRECTORY.full], readFlag: READ.menuKeys });
    },
    openList: ({ data, event }) => {
      Object.assign(data, { isRemoving: event.key === 3, page: 0 });
    },
    showList: ({ data: { entries, page, isRemoving }, opd }) => {
      const shown = entries.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE);
      const rows = shown.map((entry, index) => DIRECTORY.entry(index + 1, opd.quote(lineOf(entry))));
      const hasMore = entries.length > PAGE_SIZE;
      const lines = [...DIRECTORY.list(isRemoving), ...(rows.length > 0 ? rows : [DIRECTORY.empty])];
      const validDigits = (2 ** (shown.length + 1) - 1) | (hasMore ? 1 << MORE : 0);
      opd.waiter({ lines: hasMore ? [...lines, DIRECTORY.more] : lines, ...MENU, validDigits });
    },
    turnPage: ({ data }) => {
      data.page = (data.page + 1) % Math.ceil(data.entries.length / PAGE_SIZE);
    },
    removeEntry: ({ data, event: { key = 1 } }) => {
      data.entries.splice(data.page * PAGE_SIZE + key - 1, 1);
      if (data.page * PAGE_SIZE >= data.entries.length) data.page = 0;
    },
    openNewEntry: ({ data }) => {
      if (data.form.index !== null) closeForm(data);
    },
    openEntry: ({ data, event: { key = 1 } }) => {
      const index = data.page * PAGE_SIZE + key - 1;
      if (data.form.index === null) data.draft = data.form;
      data.form = { ...BLANK_FORM, index, texts: [...(data.entries[index] ?? [])] };
    },
    drawLabels: ({ data: { form }, opd }) => {
      form.drawn = 0;
      opd.waiter({
        display: 'form',
        variant: form.index === null ? VARIANTS.first : VARIANTS.second,
        readFlag: READ.nothing,
      });
    },
    drawField: ({ data: { form }, opd }) => {
      opd.fieldEditor({ ...fieldOf(form, form.drawn), entryMode: 5, controlFlags: FLAG.thawOnReturn });
    },
    countField: ({ data }) => {
      data.form.drawn++;
    },
    openKeyboard: ({ opd }) => opd.openKeyboard(),
    editField: ({ data: { form }, opd }) => {
      const { active, cursor } = form;
      opd.fieldEditor({
        ...fieldOf(form, active),
        entryMode: 0,
        cursor,
        validation: VALIDATIONS[active],
        ...EXITS,
      });
    },
    skipField: ({ data: { form }, event }) => {
      const step = event.code === EXIT.skipForwards ? 1 : FIELDS - 1;
      Object.assign(form, { active: (form.active + step) % FIELDS, cursor: 0 });
    },
    askForName: ({ data: { form }, opd }) => {
      Object.assign(form, { active: 0, cursor: 0 });
      opd.beep();
      opd.putString(DIRECTORY.nameNeeded);
    },
    saveEntry: ({ data: { entries, form } }) => {
      entries[form.index ?? entries.length] = [...form.texts];
      entries.sort(byName);
    },
    closeForm: ({ data }) => closeForm(data),
  },
  keepField: ({ form }, { text, cursor }: Field) => {
    if (form.drawn < FIELDS) return;
    form.texts[form.active] = text.trimEnd();
    form.cursor = cursor;
  },
  abandon: (data) => {
    Object.assign(data, { form: BLANK_FORM, draft: BLANK_FORM });
  },
  review: ({ entries }) => entries.map(lineOf),
});
