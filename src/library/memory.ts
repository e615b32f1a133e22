/** Past this V8 spends its time collecting, and then ends the process. */
const FULLEST_HEAP = 0.8;
/** V8 counts its young generation in the heap's limit, though what lasts cannot stay there. */
const YOUNG_GENERATION_BYTES = 48 * 2 ** 20;

/** The system is slow to answer. It is asked again once the heap has moved by this much, or after so many calls. */
const [HEAP_STEP_BYTES, MOST_AGE] = [32 * 2 ** 20, 10];

let measured = { used: -Infinity, resident: 0, age: 0 };

/** The memory in use, or `Infinity` once the heap is nearly full. A browser does not tell, so there it is 0. */
export function memoryBytes(): number {
  const v8 = globalThis.process?.getBuiltinModule?.('node:v8');
  if (v8 === undefined) return 0;
  const { used_heap_size: used, heap_size_limit: limit } = v8.getHeapStatistics();
  if (used > (limit - YOUNG_GENERATION_BYTES) * FULLEST_HEAP) return Infinity;
  if (Math.abs(used - measured.used) > HEAP_STEP_BYTES || ++measured.age > MOST_AGE)
    measured = { used, resident: process.memoryUsage.rss(), age: 0 };
  return measured.resident;
}
