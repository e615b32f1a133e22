/** A run-time check is a property of the system. Most watch the program through a trap in the processor. */
import type { Memory } from '../../../devices/cpu/memory.ts';
import { cpuOf } from '../../../devices/cpu/processor.ts';
import { CPU } from '../../../devices/cpu/protocol.ts';
import type { Hit } from '../../../devices/cpu/trap-state.ts';
import type { Trap } from '../../../devices/cpu/traps.ts';
import type { Condition } from '../../../src/check/property.ts';
import type { Delivery } from '../../../src/engine/world.ts';
import { type Text, word } from '../../../src/messages/phrase.ts';
import type { Program } from './program.ts';

export interface Check {
  /** The property's name, and the `kind` of its findings. */
  readonly kind: string;
  /** Undefined where it has nothing to watch for. */
  trap?(program: Program): Trap | undefined;
  condition(program: Program): Condition;
  /** True of every delivery to the processor that can fail its condition or change its monitor. */
  readonly isConcerned: (delivery: Delivery, program: Program) => boolean;
}

interface TrapCheck<Detail, Memo> {
  readonly kind: string;
  /** A program may do this and still be right, so it fails no search. */
  isAdvisory?(program: Program): boolean;
  trap(program: Program): Trap<Detail, Memo> | undefined;
  /** `memory` is as it was before the hit. */
  explain(hit: Hit<Detail>, program: Program, memory: Memory): Text;
}

function hasNewHits({ before, after }: Delivery): boolean {
  return cpuOf(before).core.trapped.fields.hits !== cpuOf(after).core.trapped.fields.hits;
}

function hitIn({ envelope, before, after }: Delivery, kind: string): Hit | undefined {
  if (envelope.to !== CPU) return undefined;
  const [earlier, hits] = [cpuOf(before).core.trapped.fields.hits, cpuOf(after).core.trapped.fields.hits];
  return hits === earlier ? undefined : hits.slice(earlier.length).find(({ trap }) => trap === kind);
}

/** A check that fails each time its trap reports. */
export function trapCheck<Detail, Memo = undefined>(check: TrapCheck<Detail, Memo>): Check {
  const { kind } = check;
  return {
    kind,
    isConcerned: hasNewHits,
    trap: (program) => check.trap(program) as Trap | undefined,
    condition: (program) => ({
      isAdvisory: check.isAdvisory?.(program),
      delivery: (delivery) => hitIn(delivery, kind) === undefined,
      distinguish: (delivery) => String(hitIn(delivery, kind)?.key),
      explain: (_world, _memory, delivery, language) => {
        const hit = hitIn(delivery!, kind) as Hit<Detail>;
        return word(check.explain(hit, program, cpuOf(delivery!.before).core.memory), language);
      },
    }),
  };
}
