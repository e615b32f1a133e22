/** Past this V8 spends its time collecting, and then ends the process. */
const FULLEST_HEAP = 0.8;
/** V8 counts its young generation in the heap's limit, though what lasts cannot stay there. */
const YOUNG_GENERATION_BYTES = 48 * 2 ** 20;

/** The memory in use, or `Infinity` once the heap is nearly full. A browser does not tell, so there it is 0. */
export function memoryBytes(): number {
  const v8 = globalThis.process?.getBuiltinModule?.('node:v8');
  if (v8 === undefined) return 0;
  const { used_heap_size: used, heap_size_limit: limit } = v8.getHeapStatistics();
  return used > (limit - YOUNG_GENERATION_BYTES) * FULLEST_HEAP ? Infinity : process.memoryUsage.rss();
}
