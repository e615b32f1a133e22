/** The views that a system has. */
import type { ComputerView } from './machines/computer.ts';
import type { Guide } from './machines/guide.ts';
import { say } from './phrases.ts';

export type View = Omit<ComputerView, 'render'> & Partial<ComputerView>;

export const CHARTS: View = { id: 'charts', title: say.charts() };
const COMMON_VIEWS: readonly View[] = [
  CHARTS,
  { id: 'wiring', title: say.wiring() },
  { id: 'sequence', title: say.sequence() },
  { id: 'explore', title: say.explore() },
];
const BIG_SCREEN: View = { id: 'screen', title: say.screen() };

export function viewsOf({ isModel }: Guide, own: readonly ComputerView[] = []): View[] {
  return [...COMMON_VIEWS, ...own, ...(isModel ? [] : [BIG_SCREEN])];
}
