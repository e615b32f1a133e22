/** The events that a folded list keeps, or counts: those that mark the progress of a run. */
import { OUTSIDE } from './envelope.ts';
import type { System } from './system.ts';
import type { Delivery } from './world.ts';

export const MILESTONES = ['input', 'foreground', 'completion', 'return'] as const;

export type MilestoneKind = (typeof MILESTONES)[number];

export function milestoneOf(
  delivery: Delivery,
  system: Pick<System, 'milestone'>,
): MilestoneKind | undefined {
  const { envelope, before, after } = delivery;
  if (envelope.from === OUTSIDE) return 'input';
  if (after.seen.returns !== before.seen.returns) return 'return';
  if (system.milestone !== undefined) return system.milestone(delivery);
  return envelope.label === 'completion' ? 'completion' : undefined;
}
