/** The Message Pad: one field of several lines, with the latest messages listed under it. */
import { EXIT, FLAG, functionKeyExit } from '../field-editor/parameters.ts';
import { described } from '../../../src/components/chart/described.ts';
import { KEY } from '../keys.ts';
import { READ } from '../waiter/block.ts';
import { opdApplication } from './application.ts';
import { PAD } from './texts.ts';
import { sayOfPad as say } from './charts.phrases.ts';

interface Pad {
  readonly draft: string;
  readonly cursor: number;
  /** Newest first. */
  readonly filed: readonly string[];
}

const MAX_FILED = 20;
const BLANK = { draft: '', cursor: 0 };

function rowsOf(message: string): string[] {
  return (message.match(new RegExp(`.{1,${PAD.field.width}}`, 'g')) ?? []).map((row) => row.trimEnd());
}

function summaryOf(message: string): string {
  return rowsOf(message).join(' ').replace(/ +/g, ' ').trim().slice(0, PAD.field.width);
}

export const pad = opdApplication<Pad>({
  name: 'pad',
  title: PAD.title,
  data: { ...BLANK, filed: [] },
  displays: PAD.displays,
  initial: 'writing',
  screens: {
    writing: {
      ...described(say.writing()),
      initial: 'drawingPad',
      states: {
        drawingPad: {
          ...described(say.drawingPad()),
          entry: 'drawPad',
          on: { returned: 'listingMessages' },
        },
        listingMessages: {
          ...described(say.listingMessages()),
          entry: 'listMessages',
          on: { returned: 'openingKeyboard' },
        },
        openingKeyboard: {
          ...described(say.openingKeyboard()),
          entry: 'openKeyboard',
          on: { returned: 'editingMessage' },
        },
        editingMessage: {
          ...described(say.editingMessage()),
          entry: 'editMessage',
          on: {
            returned: [
              {
                guard: 'files',
                target: 'listingMessages',
                actions: ['keepField', 'fileMessage', 'clearMessage'],
              },
              { guard: 'clears', target: 'editingMessage', reenter: true, actions: 'clearMessage' },
              { guard: 'leaves', target: '#pad.running.left', actions: 'keepField' },
              // There is no other field to skip to.
              { target: 'editingMessage', reenter: true, actions: 'keepField' },
            ],
          },
        },
      },
    },
    left: { ...described(say.left()), type: 'final' },
  },
  guardDescriptions: {
    files: say.files(),
    clears: say.clears(),
    leaves: say.leaves(),
  },
  guards: {
    files: ({ event: { code } }) => code === EXIT.enter || code === functionKeyExit(1),
    clears: ({ event: { code } }) => code === functionKeyExit(2),
    leaves: ({ event: { code } }) => code === EXIT.terminator || code === functionKeyExit(8),
  },
  actions: {
    drawPad: ({ opd }) => opd.waiter({ display: 'pad', readFlag: READ.nothing }),
    listMessages: ({ data, opd }) => {
      const latest = data.filed.slice(0, PAD.filedRows);
      const lines = latest.map((message, index) => PAD.filed(index, opd.quote(summaryOf(message))));
      opd.waiter({ lines, readFlag: READ.nothing });
    },
    openKeyboard: ({ opd }) => opd.openKeyboard(),
    editMessage: ({ data: { draft, cursor }, opd }) => {
      opd.fieldEditor({
        ...PAD.field,
        entryMode: 4,
        text: draft,
        cursor,
        controlFlags: FLAG.exitOnFunctionKey | FLAG.exitOnTerminator | FLAG.thawOnReturn,
        functionKeyMask: (1 << 1) | (1 << 2) | (1 << 8),
        terminators: [KEY.escape],
      });
    },
    fileMessage: ({ data }) => {
      if (data.draft !== '') data.filed = [data.draft, ...data.filed].slice(0, MAX_FILED);
    },
    clearMessage: ({ data }) => {
      Object.assign(data, BLANK);
    },
  },
  keepField: (data, { text, cursor }) => {
    Object.assign(data, { draft: text.trimEnd(), cursor });
  },
  abandon: (data) => {
    Object.assign(data, BLANK);
  },
  review: ({ draft, filed }) => {
    const unfiled = draft === '' ? [] : [PAD.draftLabel, ...rowsOf(draft), ''];
    const lines = [...unfiled, ...filed.flatMap((message) => [PAD.filedLabel, ...rowsOf(message), ''])];
    return lines.length > 0 ? lines.slice(0, -1) : [PAD.nothing];
  },
});
