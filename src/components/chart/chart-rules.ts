import type { AnyMachineSnapshot, AnyStateMachine, AnyStateNode, UnknownAction } from 'xstate';
import { ModelError } from '../../engine/errors.ts';
import { transitionsOf } from '../xstate/nodes.ts';

const MAX_MICROSTEPS = 10_000;

export const USE_THE_TIMER = 'ask the timer device for an alarm, or send yourself an event with `delayUs`';
const USE_A_COMPONENT = 'add the other actor to the system as a component, and `send` to it in `act`';
export const SEND_TO_FAULT = '`sendTo` goes round the scheduler; use `send` in `act`';

const checked = new WeakSet<AnyStateMachine>();

/** Refuses whatever would keep part of an actor's state outside its snapshot. */
export function checkChart(name: string, machine: AnyStateMachine): void {
  if (checked.has(machine)) return;
  if (machine?.root === undefined) throw new ModelError(`component "${name}" has no XState machine`);
  const visit = (node: AnyStateNode, inParallel: boolean): void => {
    const fault = faultOf(node, inParallel);
    if (fault !== undefined) throw new ModelError(`component "${name}", state "${node.id}": ${fault}`);
    for (const child of Object.values(node.states)) visit(child, inParallel || node.type === 'parallel');
  };
  visit(machine.root, false);
  // XState sets no limit of its own, so a loop of eventless transitions would hang the run.
  if (machine.options?.maxIterations === Infinity) machine.options.maxIterations = MAX_MICROSTEPS;
  checked.add(machine);
}

function faultOf(node: AnyStateNode, inParallel: boolean): string | undefined {
  if (node.after.length > 0) return `\`after\` is lost when a run is restored; ${USE_THE_TIMER}`;
  if (node.invoke.length > 0) return `\`invoke\` starts an actor off the bus; ${USE_A_COMPONENT}`;
  if (inParallel && node.always !== undefined) {
    return '`always` in a parallel region fires in an order that the snapshot does not hold; `raise` an event instead';
  }
  const transitions = [...transitionsOf(node), node.initial];
  const actions = [...node.entry, ...node.exit, ...transitions.flatMap(({ actions }) => actions)];
  return actions.map((action) => actionFault(node.machine, action)).find((fault) => fault !== undefined);
}

function actionFault(machine: AnyStateMachine, action: UnknownAction): string | undefined {
  const name = typeof action === 'function' ? undefined : typeof action === 'string' ? action : action.type;
  const resolved: unknown = name === undefined ? action : machine.implementations.actions[name];
  if (resolved === undefined) return `there is no action "${name}"; give it to \`setup\``;
  const { type, delay } = resolved as { type?: string; delay?: unknown };
  if (type === 'xstate.sendTo') return SEND_TO_FAULT;
  if (type === 'xstate.spawnChild') return `\`spawnChild\` starts an actor off the bus; ${USE_A_COMPONENT}`;
  if (delay !== undefined) return `a delayed \`raise\` is lost when a run is restored; ${USE_THE_TIMER}`;
  return undefined;
}

/** XState reports some faults only through the snapshot. */
export function checkedState(state: AnyMachineSnapshot): AnyMachineSnapshot {
  if (state.status === 'error') throw state.error;
  for (const child in state.children) throw new Error(`it spawned "${child}"; ${USE_A_COMPONENT}`);
  return state;
}
