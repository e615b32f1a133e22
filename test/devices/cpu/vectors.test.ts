import { describe, expect, it } from 'vitest';
import {
  flagsOf,
  flagsText,
  nextEventInstruction,
  poweredOn,
  run,
  runEventInstruction,
} from '../../../devices/cpu/core.ts';
import { Memory } from '../../../devices/cpu/memory.ts';
import { runScenario } from '../../../src/index.ts';
import { readVectors } from '../../support/vectors.ts';

const MODEL = { instructionsPerMs: 100, compatibility: false, bells: [] };
const vectors = readVectors('cesar-cpu').map((vector, index) => ({ ...vector, line: index + 1 }));

function memoryWith(pairs) {
  const bytes = new Uint8Array(0x10000);
  for (const [address, value] of pairs) bytes[address] = value;
  return Memory.of(bytes);
}

describe('one instruction does what the original simulator did', () => {
  it.each(vectors)('line $line', ({ before, after }) => {
    const { changed, ...state } = after;
    const start = {
      ...poweredOn(memoryWith(before.memory)),
      registers: before.registers,
      flags: flagsOf(before.flags),
    };
    const instruction = nextEventInstruction(start, MODEL);
    const { core } = instruction === undefined ? run(start, MODEL, 1) : runEventInstruction(start, MODEL);
    const { registers, accesses } = core;
    expect({ registers, flags: flagsText(core.flags), accesses, halted: instruction === 'halt' }).toEqual(
      state,
    );
    expect(core.memory.hash).toBe(memoryWith([...before.memory, ...changed]).hash);

    const result = runScenario({
      system: 'cesar',
      load: [],
      steps: [
        { call: 'setCpu', with: { registers: before.registers, flags: before.flags } },
        ...before.memory.map(([address, value]) => ({ call: 'poke', with: { address, bytes: [value] } })),
        { call: 'step', with: { instructions: 1 } },
        ...changed.map(([address]) => ({ call: 'peek', with: { address, length: 1 } })),
      ],
    });
    expect(result.cpu).toEqual({ ...state, instructions: 1 });
    const peeked = result.returns.filter(({ call }) => call === 'peek').map(({ bytes }) => bytes[0]);
    expect(peeked).toEqual(changed.map(([, value]) => value));
  });
});
