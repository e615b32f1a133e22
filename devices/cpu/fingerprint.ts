/** What a search compares of the processor's context, and what it leaves out. */
import { omitting } from '../../src/engine/component.ts';
import type { CpuContext } from './protocol.ts';

const OMITTED = [
  { parts: ['core.instructions', 'stepEnds', 'programRanAt'] },
  { parts: ['core.accesses'] },
  { parts: ['slot', 'nextTickSlot'] },
  { parts: ['core.trapped.fields'] },
  { parts: ['trail.bursts'] },
  { parts: ['tickEvent', 'keyEvent', 'handlers.*.event'], hasEventNumbers: true },
];

function hashedPartOf(
  { core, model, slot, periodMs, handlers, stepEnds }: CpuContext,
  nowUs: number,
): unknown {
  // Thousandths of a slot. A halted processor is ever further behind, which changes nothing.
  const phase = (nowUs * model.instructionsPerMs - slot * 1000) % 1000;
  return [
    core.registers,
    core.flags,
    core.signals,
    core.previous,
    core.memory.hash,
    core.trapped.fingerprint,
    phase,
    periodMs,
    handlers.map(({ registers, flags, previous }) => [registers, flags, previous]),
    stepEnds.map((end) => end - core.instructions),
  ];
}

export const fingerprint: typeof hashedPartOf = omitting(OMITTED, hashedPartOf);
