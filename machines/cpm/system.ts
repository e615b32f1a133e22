/** The line editors of Richard Conn's SYSLIB, on the console functions of Digital Research's CP/M 2.2. */
import { z } from 'zod';
import { byteString, flag, wholeNumber } from '../../src/host/arguments.ts';
import { HOST } from '../../src/host/host.ts';
import { routineHost, hostedCalls, type Routines, routine } from '../../src/host/routines.ts';
import { bootingFrom, type ProgramSetup, programData } from '../../src/host/programs.ts';
import { keyboard } from '../../devices/keyboard.ts';
import { led } from '../../devices/led.ts';
import { screen } from '../../devices/screen/screen.ts';
import { speaker } from '../../devices/speaker.ts';
import type { ResultField, System } from '../../src/engine/system.ts';
import type { Wiring } from '../../src/engine/wiring.ts';
import { BDOS, bdos } from './bdos.ts';
import { BIOS, bios, CONSOLE } from './bios.ts';
import { BLINE, bline } from './bline.ts';
import { demo } from './demo.ts';
import { INLINE, inline } from './inline.ts';
import { PROGRAMS } from './programs.ts';
import { COUNT } from '../../src/engine/shape.ts';

const ROUTINES: Routines = {
  inline: routine({
    args: z.strictObject({ echo: flag.default(true) }),
    readsKeys: true,
    start: ({ echo }, send) => send(INLINE, { type: 'INLINE', echo }),
  }),
  bline: routine({
    args: z.strictObject({ size: wholeNumber.default(80), capitalize: flag.default(false) }),
    readsKeys: true,
    start: ({ size, capitalize }, send) => send(BLINE, { type: 'BLINE', size, capitalize }),
  }),
  bbline: routine({
    args: z.strictObject({ capitalize: flag.default(false) }),
    readsKeys: true,
    start: ({ capitalize }, send) => send(BLINE, { type: 'BBLINE', capitalize }),
  }),
  print: routine({
    args: z.strictObject({ text: byteString() }),
    start: ({ text }, send) => {
      send(BDOS, { type: 'print', text });
      return {};
    },
  }),
};

function wire(setup: ProgramSetup): Wiring {
  const program = programData(PROGRAMS, setup);
  const callers = program === undefined ? [HOST] : ['demo', HOST];
  return {
    messages: 'atomic',
    components: {
      ...(program && { demo: demo(program) }),
      host: routineHost(ROUTINES, [INLINE, BLINE, BDOS]),
      inline: inline(callers),
      bline: bline(callers),
      bdos: bdos([BLINE]),
      bios: bios([BDOS, INLINE]),
      keyboard: keyboard({ reader: BIOS, ...setup.keyboard }),
      screen: screen({ rows: CONSOLE.rows, columns: CONSOLE.columns }, []),
      speaker: speaker(),
      led: led('printer'),
    },
  };
}

function bytesSentTo(stream: string): ResultField {
  return { read: ({ seen }) => seen.streams[stream]?.text ?? '', shape: 'text' };
}

export const cpm: System<ProgramSetup> = {
  name: 'cpm',
  title: 'CP/M with the SYSLIB line editors',
  isBuiltIn: true,
  ...bootingFrom(PROGRAMS),
  wire,
  keys: { to: 'keyboard', takes: (code) => code < 0x80 },
  ...hostedCalls(ROUTINES, { outcome: { oneOf: ['returned', 'warm-boot'] }, line: 'text', count: COUNT }),
  results: { console: bytesSentTo('console'), printer: bytesSentTo('printer') },
};
