/** The TextVideo interface of Luiz Henrique Shigunov's ModulOS. */
import { bootingFrom, type ProgramSetup, programData } from '../../src/host/programs.ts';
import { keyboard } from '../../devices/keyboard.ts';
import { screen } from '../../devices/screen/screen.ts';
import { speaker } from '../../devices/speaker.ts';
import type { Call, System } from '../../src/engine/system.ts';
import type { Wiring } from '../../src/engine/wiring.ts';
import { demo } from './demo.ts';
import { DRIVER, driver } from './driver.ts';
import { FUNCTIONS, OPERATIONS, spellingsOf, type VideoFunction } from './functions.ts';
import { DEFAULT_MODE } from './modes.ts';
import { PROGRAMS } from './programs.ts';

// No function blocks, so calls need no host to queue them and go straight to the driver.
function callOf({ number, type, user }: VideoFunction): Call<ProgramSetup> {
  return {
    to: DRIVER,
    args: OPERATIONS[type].args,
    aliases: spellingsOf(number),
    event: (args) => ({ type, user, args }),
  };
}

function wire(setup: ProgramSetup): Wiring {
  const program = programData(PROGRAMS, setup);
  return {
    messages: 'atomic',
    components: {
      driver: driver(program === undefined ? [] : ['demo']),
      ...(program && { demo: demo(program) }),
      keyboard: keyboard({ reader: program === undefined ? DRIVER : 'demo', ...setup.keyboard }),
      screen: screen({ rows: DEFAULT_MODE.rows, columns: DEFAULT_MODE.cols }, []),
      speaker: speaker(),
    },
  };
}

export const textvideo: System<ProgramSetup> = {
  name: 'textvideo',
  title: 'ModulOS TextVideo',
  isBuiltIn: true,
  ...bootingFrom(PROGRAMS),
  wire,
  keys: { to: 'keyboard' },
  calls: Object.fromEntries(FUNCTIONS.map((one) => [one.name, callOf(one)])),
  returnFields: () => ({
    code: 'anything',
    mode: 'anything',
    desc: ['rows', 'cols', 'flags'],
    status: ['row', 'col', 'attrib', 'cursorType'],
  }),
};
