import fc from 'fast-check';
import { expect, it } from 'vitest';
import { poweredOn, withBytes } from '../../../devices/cpu/core.ts';
import { Memory } from '../../../devices/cpu/memory.ts';

const MODEL = { instructionsPerMs: 100, compatibility: false, bells: [] };

it('keeps every version of memory as it was, in whatever order they are worked on', () => {
  const write = fc.record({
    parent: fc.nat(),
    address: fc.nat(0xffff),
    bytes: fc.array(fc.nat(255), { maxLength: 300, size: 'max' }),
  });
  fc.assert(
    fc.property(fc.array(write, { maxLength: 8 }), (writes) => {
      const versions = [{ core: poweredOn(Memory.BLANK), flat: new Uint8Array(0x10000) }];
      for (const { parent, address, bytes } of writes) {
        const { core, flat } = versions[parent % versions.length];
        const next = { core: withBytes(core, MODEL, address, bytes).core, flat: flat.slice() };
        bytes.forEach((byte, index) => (next.flat[(address + index) & 0xffff] = byte));
        versions.push(next);
      }
      for (const { core, flat } of versions) {
        expect(Buffer.from(core.memory.bytes(0, 0x10000)).equals(flat)).toBe(true);
        expect(core.memory.hash).toBe(Memory.of(flat).hash);
      }
    }),
    { numRuns: 15 },
  );
});

it('gives the same byte at another address another hash', () => {
  const hashes = [0, 1, 4, 0x100, 0x1000, 0xffff].map(
    (address) => withBytes(poweredOn(Memory.BLANK), MODEL, address, [1]).core.memory.hash,
  );
  expect(new Set([...hashes, Memory.BLANK.hash]).size).toBe(7);
});
