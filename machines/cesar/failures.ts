import { PC } from '../../devices/cpu/bus.ts';
import { cpuOf, isHalted } from '../../devices/cpu/processor.ts';
import { hexDigits } from '../../src/text/hex.ts';
import { formatTime } from '../../src/engine/time.ts';
import { stateOf, type World } from '../../src/engine/world.ts';
import { KERNEL_PATIENCE_US } from './calls.ts';
import { HOST, type hostMachine } from './host.ts';

function whereabouts(world: World): string {
  const { core, handlers } = cpuOf(world);
  const next = core.registers[PC]!;
  if (isHalted(world)) return `it halted at ${hexDigits((next - 1) & 0xffff, 4)}`;
  const inHandler = handlers.length > 0 ? ', in the interrupt handler' : '';
  return `after ${formatTime(world.nowUs)} it is at ${hexDigits(next, 4)}${inHandler}`;
}

/** The ways in which a kernel can let the idle host down. */
export function hostFailures(world: World): string[] {
  if (!Object.hasOwn(world.states, HOST)) return [];
  const { value, context } = stateOf<typeof hostMachine>(world, HOST);
  const [call] = context.calls;
  if (value === 'restarted') {
    return [
      `${call?.name} did not return: the kernel went to 8000 again. Check its vector, its stack and its RTS`,
    ];
  }
  if (value === 'calling' && isHalted(world)) return [`${call?.name} did not return: ${whereabouts(world)}`];
  const isExpected = call !== undefined || context.hasKernel;
  const isOverdue = isHalted(world) || world.nowUs >= KERNEL_PATIENCE_US;
  if (value !== 'awaitingKernel' || !isExpected || !isOverdue) return [];
  const outcome = call === undefined ? '' : `, so ${call.name} was never called`;
  return [`the kernel never reached 8000, where the application starts${outcome}: ${whereabouts(world)}`];
}
