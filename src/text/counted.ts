/** A count with its noun. Counts that would overflow stop at the largest safe integer. */
export function counted(count: number, noun: string): string {
  const bound = count === Number.MAX_SAFE_INTEGER ? 'at least ' : '';
  return `${bound}${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}
