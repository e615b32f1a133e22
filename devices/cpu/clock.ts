/**
 * Time is cut into instruction slots, numbered from 1. An instruction takes effect when its slot ends,
 * so the state at any time is the same however the instructions were grouped into bursts.
 */

export function slotEndUs(slot: number, instructionsPerMs: number): number {
  return Math.ceil((slot * 1000) / instructionsPerMs);
}

/** How many slots have ended by that time. */
export function slotsBy(timeUs: number, instructionsPerMs: number): number {
  return Math.floor((timeUs * instructionsPerMs) / 1000);
}
