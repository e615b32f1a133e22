/** The TextVideo demo's texts and commands. Recordings name a version, so a change here is a new version. */
import type { Programs } from '../../src/host/programs.ts';
import { FUNCTIONS } from './functions.ts';
import { DEFAULT_ATTRIB } from './modes.ts';
import { type DemoProgram, reported, type Script, setAttrib, write } from './script.ts';

function styled(attrib: number, text: string): Script {
  return [setAttrib(attrib), write(text), setAttrib(DEFAULT_ATTRIB)];
}

// The lines are short enough for the narrow mode.
const HELP_1: Script = [
  ['colours', 'every ink on every paper'],
  ['styles', 'intensity, blink and more'],
  ['modes', 'describe each mode'],
  ['mode 0-3', 'change to a mode'],
  ['cursor 0-2', 'none, underline or block'],
  ['scroll', 'move a region up and down'],
  ['errors', 'calls that are refused'],
  ['functions', 'list all twenty'],
  ['cls', 'clear the screen'],
  ['help', 'show this list'],
]
  .flatMap(([command = '', effect]) => [
    ...styled(0x0300_0002, `  ${command.padEnd(12)}`),
    write(`${effect}\n`),
  ])
  .concat(write('\nOr call a function by name or number:\n  UGetStatus\n  0x0f 0x02000002\n'));

const COLOURS_1 = ['black', 'red', 'green', 'brown', 'blue', 'magenta', 'cyan', 'white'];

const STYLES_1: readonly (readonly [number, string])[] = [
  [0x0700_0000, 'dim'],
  [0x0700_0001, 'normal'],
  [0x0700_0002, 'bright'],
  [0x0700_0005, 'underlined'],
  [0x0700_0009, 'blinking'],
  [0x0700_0011, 'inverse'],
  [0x0304_0006, 'bright brown on blue, lined'],
];

function colourRow(name: string, paper: number): Script {
  const cells = COLOURS_1.flatMap((_, ink) => [
    setAttrib((ink << 24) | (paper << 16) | 1),
    write(` ${ink} `),
  ]);
  return [write(`${paper} ${name.padEnd(8)}`), ...cells, setAttrib(DEFAULT_ATTRIB), write('\n')];
}

function hex(value: number, digits: number): string {
  return `0x${value.toString(16).padStart(digits, '0')}`;
}

function functionList(): string {
  const entries = FUNCTIONS.map(
    ({ number, name, user }) => `${hex(number, 2)} ${user ? `${name}\n` : name.padEnd(15)}`,
  );
  return entries.join('');
}

const CLEAR_SCREEN: Script = [
  { request: { type: 'Clear', user: false, args: { row: 0, col: 0, height: -1, width: -1 } } },
  { request: { type: 'SetCursorPos', user: true, args: { row: 0, col: 0 } } },
];

const DEMO_1: DemoProgram = {
  banner: [...styled(0x0704_0002, ' ModulOS TextVideo '), write(' Type a command:\n\n'), ...HELP_1],
  prompt: [write('\n> ')],
  commands: {
    help: () => HELP_1,
    colours: () => COLOURS_1.flatMap(colourRow),
    colors: () => COLOURS_1.flatMap(colourRow),
    styles: () =>
      STYLES_1.flatMap(([attrib, name]) => [
        write(`${hex(attrib, 8)} `),
        ...styled(attrib, name),
        write('\n'),
      ]),
    modes: () => ['0', '1', '2', '3'].flatMap((mode) => reported(`UGetModeDesc ${mode}`)),
    mode: (mode) => [...reported(`USetMode ${mode}`), ...reported('UGetCurrentMode')],
    cursor: (type) => [...reported(`USetCursorType ${type}`), ...reported('UGetStatus')],
    scroll: () => [
      ...CLEAR_SCREEN,
      write(Array.from({ length: 12 }, (_, row) => `this was row ${row}\n`).join('')),
      write('\n'),
      ...reported('UScroll 1 4 2 0'),
      ...reported('UScroll 7 10 2 1'),
    ],
    errors: () => [
      ...['USetMode 9', 'USetCursorPos 99 0', 'USetCursorType 3', 'UScroll 9 2 1 0'].flatMap(reported),
      { request: { type: 'Write', user: true, args: { text: 'abc', size: 4 } }, isReported: true },
    ],
    functions: () => [write(functionList())],
    cls: () => CLEAR_SCREEN,
  },
  unknown: (word) => `"${word}" is not a command. Try help.\n`,
  usage: (name, parameters) =>
    `${name} takes ${parameters.length === 0 ? 'no arguments' : `the numbers: ${parameters.join(' ')}`}\n`,
  report: (name, args, code, fields) => {
    const afterText = name.endsWith('Write') && code === 'E_OK' ? '\n' : '';
    return `${afterText}${[`${name}(${args.join(', ')}) = ${code}`, ...fields].join(' ')}\n`;
  },
};

export const PROGRAMS: Programs<DemoProgram> = { demo: [DEMO_1] };
