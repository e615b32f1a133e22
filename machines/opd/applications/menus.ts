/** The Top Level Menu and RESUME's list. An application has the same digit in both. */
import { RESUME_MENU, TOP_MENU } from '../director.ts';
import { described } from '../../../src/components/chart/described.ts';
import { quoted } from '../text/notation.ts';
import { READ } from '../waiter/block.ts';
import type { OpdApplication, OwnProgram } from './application.ts';
import { MENU } from './texts.ts';
import { sayOfMenus as say } from './charts.phrases.ts';

interface MenuData {
  suspended: readonly string[];
}

interface Item {
  readonly digit: number;
  readonly program: string;
  readonly title: string;
}

/** It reads the director's keys and opens no channel, so what is typed after its digit is left for READ MENU KEY. */
function menu(
  name: string,
  title: string,
  offer: (suspended: readonly string[]) => { items: Item[]; lines: string[] },
): OwnProgram<MenuData> {
  return {
    name,
    title,
    data: { suspended: [] },
    start: (data, { suspended = [] }) => {
      data.suspended = [...suspended];
    },
    initial: 'offeringChoices',
    screens: {
      offeringChoices: {
        ...described(say.offeringChoices()),
        entry: 'showMenu',
        on: { returned: { target: 'chosen', actions: 'passChoiceOn' } },
      },
      chosen: { ...described(say.chosen()), type: 'final' },
    },
    actions: {
      showMenu: ({ data, opd }) => {
        const { items, lines } = offer(data.suspended);
        const validDigits = items.reduce((mask, { digit }) => mask | (1 << digit), 0);
        opd.waiter({ lines, readFlag: READ.reviewKeys, validDigits });
      },
      passChoiceOn: ({ data, event, opd }) => {
        opd.choose(offer(data.suspended).items.find(({ digit }) => digit === event.key)?.program ?? TOP_MENU);
        data.suspended = [];
      },
    },
  };
}

function itemsOf(applications: readonly OpdApplication[]): Item[] {
  return applications.map(({ name, title }, index) => ({
    digit: index + 1,
    program: name,
    title: quoted(title),
  }));
}

export function topMenu(applications: readonly OpdApplication[]): OwnProgram {
  const items = itemsOf(applications);
  return menu(TOP_MENU, 'Top Level Menu', (suspended) => {
    const lines = items.map(({ digit, program, title }, index) =>
      MENU.item(digit, index, title + (suspended.includes(program) ? MENU.suspended : '')),
    );
    return { items, lines: [MENU.top.join(''), lines.join('')] };
  });
}

export function resumeMenu(applications: readonly OpdApplication[]): OwnProgram {
  return menu(RESUME_MENU, 'The list of suspended applications', (suspended) => {
    const items = itemsOf(applications).filter(({ program }) => suspended.includes(program));
    const lines = items.map(({ digit, title }, index) => MENU.item(digit, index, title));
    return {
      items: [...items, { digit: 0, program: TOP_MENU, title: '' }],
      lines: [MENU.resume.join(''), lines.join('') || MENU.nothingSuspended],
    };
  });
}
