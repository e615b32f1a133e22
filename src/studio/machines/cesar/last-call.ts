import { PC } from '../../../../devices/cpu/bus.ts';
import { cpuOf } from '../../../../devices/cpu/processor.ts';
import { cpuView, type ProgramMap, stopsAhead } from '../../../../machines/cesar/debugger.ts';
import type { Session } from '../../session/session.ts';
import { isInternal } from './program-files.ts';

/** A call reaches the kernel well within this, even if a tick comes first. */
const CALL_REACH_US = 20_000;
const MAX_CALLS_TRIED = 20;

/**
 * A requirement is mostly missed after a call has returned, with the processor in the program that made the
 * call, which explains nothing. This gives the moment at which the latest call entered the user's own code.
 * Undefined where the session stands at a better moment: in that code, or at what a check saw.
 */
export function startOfLastCall({ branch, world }: Session, map: ProgramMap): number | undefined {
  const { core, handlers } = cpuOf(world);
  const isInCaller = (address: number): boolean =>
    map.sources.some((source) => source.file === map.lineAt(address)?.file && isInternal(source));
  const isIdle = isInCaller((handlers[0] ?? core).registers[PC]!);
  if (!isIdle || branch.faults.some(({ focusUs }) => focusUs === world.nowUs)) return undefined;
  const breakpoints = map.sources.flatMap(({ code }) => code.map(([address]) => address));
  const calls = branch.landmarks
    .filter((one) => 'call' in one && one.atUs <= world.nowUs)
    .slice(-MAX_CALLS_TRIED);
  for (const landmark of calls.toReversed()) {
    const { atUs } = landmark;
    // A reset goes straight to the kernel, with no caller.
    if ('call' in landmark && landmark.call === 'reset') return atUs;
    // A call that is asked for at boot waits for the kernel to start the caller.
    let hasCallerRun = false;
    for (const stop of stopsAhead(
      branch.lookout.future(atUs),
      { breakpoints },
      Math.min(world.nowUs, atUs + CALL_REACH_US),
    )) {
      if (stop.kind !== 'breakpoint') continue;
      hasCallerRun ||= isInCaller(stop.address);
      const cpu =
        hasCallerRun && !isInCaller(stop.address) ? cpuView(branch.lookout.worldAt(stop.atUs)) : undefined;
      if (cpu?.handlerDepth === 0 && !cpu.isEntering) return stop.atUs;
    }
  }
  return undefined;
}
