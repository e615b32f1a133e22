/** The entry point of a worker thread: one job's share of a search. */
import { findSystem } from '../../engine/system.ts';
import { finished, search, taskOf } from '../../explore/explore.ts';
import type { SearchResult } from '../../explore/search-log.ts';
import { sharedPartOf } from '../../explore/task.ts';
import { loadSystems } from '../systems.ts';
import { Board } from './board.ts';
import { nodeEnvironment } from './environment.ts';
import { type Job, unpackPlan } from './job.ts';

export default async function work({
  index,
  plan,
  module,
  settings,
  startMs,
  board: buffer,
}: Job): Promise<SearchResult> {
  const system = findSystem(await loadSystems({ module }, [plan.system]), plan.system);
  const board = new Board(buffer, index);
  const environment = { ...nodeEnvironment(startMs, () => board.isStopped), takes: board.takes };
  const slices = search(sharedPartOf(taskOf(unpackPlan(plan, system), settings, environment)));
  const result = finished(slices, (progress) => board.post(progress));
  if (result.stoppedBy.includes('bail')) board.stop();
  return result;
}
