/** The CESAR16i, the teaching computer of UFRGS: its wiring, and what scenarios can do with it. */
import { flagsText } from '../../devices/cpu/core.ts';
import { cpu } from '../../devices/cpu/cpu.ts';
import { DISPLAY_CELLS } from '../../devices/cpu/ports.ts';
import { cpuOf, cpuProcessor, isHalted } from '../../devices/cpu/processor.ts';
import { CPU } from '../../devices/cpu/protocol.ts';
import { KEYBOARD, keyboard } from '../../devices/keyboard.ts';
import { screen } from '../../devices/screen/screen.ts';
import { speaker } from '../../devices/speaker.ts';
import { timer } from '../../devices/timer.ts';
import type { SetupRequest, System } from '../../src/engine/system.ts';
import type { Wiring } from '../../src/engine/wiring.ts';
import type { World } from '../../src/engine/world.ts';
import { InputError } from '../../src/engine/errors.ts';
import { HOST } from '../../src/host/host.ts';
import { word } from '../../src/messages/phrase.ts';
import { placed } from '../../src/text/explain-issue.ts';
import { windows1252Code } from '../../src/text/decode.ts';
import { COUNT, FLAG, type Shape } from '../../src/engine/shape.ts';
import { callsFor, returnFields, WORD } from './calls.ts';
import { allow, cesarProperties, cesarTraps, KINDS } from './checks/checks.ts';
import { hostFailure } from './failures.ts';
import { checkedFunctions } from './functions.ts';
import { callbacksOf, cesarHost, holdsKernel } from './host.ts';
import { interfaceFault } from './interface-faults.ts';
import { loadPrograms } from './loader.ts';
import { BUILTIN_DEMO, BUILTIN_KERNEL } from './program-file.ts';
import kernelCheck from './programs/kernel-check.yaml?raw';
import kernelTimeLimit from './programs/kernel-time-limit.yaml?raw';
import { type CesarSetup, optionShapes, SETUP_VERSION, setupSchema, unpackMemory } from './setup.ts';
import { cesarSweep } from './sweep/sweep.ts';
import { listOf } from '../../src/text/difference.ts';

function prepare({ program, load, options, warn }: SetupRequest): CesarSetup {
  const {
    instructionsPerMs,
    compatibility,
    allow,
    layout: given,
    calling,
    functions,
  } = options as Pick<CesarSetup, keyof typeof optionShapes>;
  const fault = interfaceFault({ calling, functions });
  if (fault !== undefined) throw new InputError(placed('options', fault));
  const layout = functions ? { functions: checkedFunctions({ calling, functions }), ...given } : given;
  const hasHost = program === 'none';
  return {
    program: hasHost ? 'none' : 'demo',
    version: SETUP_VERSION,
    instructionsPerMs,
    compatibility,
    ...(allow && { allow }),
    ...(layout && { layout }),
    ...(calling && { calling }),
    ...(functions && { functions }),
    ...loadPrograms(load, { hasHost, applicationStart: layout?.application }, (text) =>
      warn(word(text), text),
    ),
  };
}

function wire(setup: CesarSetup): Wiring {
  const { instructionsPerMs, compatibility, memory: segments, host: layout, functions } = setup;
  const memory = unpackMemory(segments);
  return {
    messages: 'atomic',
    processor: cpuProcessor,
    components: {
      screen: screen({ rows: 1, columns: DISPLAY_CELLS }, []),
      cpu: cpu({
        instructionsPerMs,
        compatibility,
        memory,
        traps: cesarTraps(setup),
        bells: layout === undefined ? [] : [layout.started, layout.returned],
        listener: layout && HOST,
      }),
      timer: timer([CPU]),
      keyboard: keyboard({ listener: CPU }),
      speaker: speaker(),
      ...(layout && {
        host: cesarHost(layout, memory, functions !== undefined || holdsKernel(memory, layout)),
      }),
    },
  };
}

const CPU_SHAPE: Shape = {
  fields: {
    registers: { list: WORD, length: 8 },
    flags: { oneOf: Array.from({ length: 16 }, (_, flags) => flagsText(flags)) },
    instructions: COUNT,
    accesses: COUNT,
    halted: FLAG,
  },
};

function readCpu(world: World): object {
  const { registers, flags, instructions, accesses } = cpuOf(world).core;
  return {
    registers: [...registers],
    flags: flagsText(flags),
    instructions,
    accesses,
    halted: isHalted(world),
  };
}

export const cesar: System<CesarSetup> = {
  name: 'cesar',
  title: 'CESAR16i',
  isBuiltIn: true,
  programs: ['demo', 'none'],
  options: { ...optionShapes, allow },
  defaultLoad: (program) => (program === 'none' ? [BUILTIN_KERNEL] : [BUILTIN_KERNEL, BUILTIN_DEMO]),
  prepare,
  setup: setupSchema,
  wire,
  keys: {
    to: KEYBOARD,
    character: (character) => windows1252Code(character) ?? null,
    // The display has only ASCII.
    takes: (code) => code < 0x80,
  },
  calls: callsFor({ sources: [] }),
  callsFor,
  returnFields,
  results: {
    cpu: { read: readCpu, shape: CPU_SHAPE, isVolatile: true },
    callbacks: { read: callbacksOf, shape: WORD },
  },
  failures: (world, language) => listOf(hostFailure(world)).map((failure) => word(failure, language)),
  properties: cesarProperties,
  sweep: cesarSweep,
  findingKinds: KINDS,
  suites: { 'cesar-kernel': kernelCheck, 'cesar-kernel-time-limit': kernelTimeLimit },
};
