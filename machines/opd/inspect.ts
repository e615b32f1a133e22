import { stateOf, type World } from '../../src/engine/world.ts';
import type { kernelMachine } from './kernel/kernel.ts';
import type { KernelContext } from './kernel/state.ts';
import { KERNEL } from './protocol.ts';

export function kernelOf(world: World): KernelContext {
  return stateOf<typeof kernelMachine>(world, KERNEL).context;
}
