import type { CpuView } from '../../../../../machines/cesar/debugger.ts';
import type { Bench } from '../bench.ts';

export interface BenchProps {
  readonly bench: Bench;
}

export interface CpuProps extends BenchProps {
  readonly cpu: CpuView;
  /** As it was at the stop before this one, to show what has changed. */
  readonly before: CpuView;
}
