// keyloom play office --module examples/opd/door-sign.mjs
import { opdApplication, opdSystem } from 'keyloom';

const doorSign = opdApplication({
  name: 'doorSign',
  title: 'Door Sign',
  data: { sign: 'Come in', draft: '', cursor: 0 },
  displays: {
    menu: [
      '{clear}{at 2 1}{ink 7}{wide 1}DOOR SIGN{wide 0}',
      '{at 6 8}{ink 7}1{ink 4}  Change the sign',
      '{at 6 9}{ink 7}0{ink 4}  Leave',
    ],
    form: ['{clear}{at 6 3}{ink 4}Type the new sign, and press ENTER.'],
  },
  initial: 'menu',
  screens: {
    menu: {
      initial: 'drawing',
      states: {
        drawing: { entry: 'drawMenu', on: { returned: 'choosing' } },
        choosing: {
          entry: 'showSignAndRead',
          on: {
            returned: [
              { guard: { type: 'keyIs', params: 1 }, target: '#form', actions: 'clearDraft' },
              { target: '#left' },
            ],
          },
        },
      },
    },
    form: {
      id: 'form',
      initial: 'drawing',
      states: {
        drawing: { entry: 'drawForm', on: { returned: 'openingKeyboard' } },
        openingKeyboard: { entry: 'openKeyboard', on: { returned: 'editing' } },
        editing: { entry: 'editSign', on: { returned: { target: 'done', actions: 'hangSign' } } },
        done: { type: 'final' },
      },
      onDone: 'menu',
    },
    left: { id: 'left', type: 'final' },
  },
  actions: {
    drawMenu: ({ opd }) => opd.waiter({ display: 'menu', readFlag: 0 }),
    showSignAndRead: ({ data, opd }) =>
      opd.waiter({ lines: [`{at 6 5}{ink 7}${opd.quote(data.sign)}`], readFlag: 2, validDigits: 0b11 }),
    clearDraft: ({ data }) => Object.assign(data, { draft: '', cursor: 0 }),
    drawForm: ({ opd }) => opd.waiter({ display: 'form', readFlag: 0 }),
    openKeyboard: ({ opd }) => opd.openKeyboard(),
    editSign: ({ data, opd }) =>
      opd.fieldEditor({ left: 6, top: 5, width: 30, entryMode: 4, text: data.draft, cursor: data.cursor }),
    hangSign: ({ data, event }) => {
      data.sign = event.text.trimEnd();
    },
  },
  keepField: (data, { text, cursor }) => Object.assign(data, { draft: text, cursor }),
  review: ({ sign }) => [`The sign says: ${sign}`],
});

export const office = opdSystem({ name: 'office', applications: [doorSign] });
