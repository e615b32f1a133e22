/** A count with its noun, for a phrase's two wordings. Counts that would overflow stop at the largest safe integer. */

export function counted(count: number, noun: string, plural: string = `${noun}s`): string {
  const bound = count === Number.MAX_SAFE_INTEGER ? 'at least ' : '';
  return `${bound}${count.toLocaleString('en-US')} ${count === 1 ? noun : plural}`;
}

export function countedPt(count: number, noun: string, plural: string = `${noun}s`): string {
  const bound = count === Number.MAX_SAFE_INTEGER ? 'pelo menos ' : '';
  return `${bound}${count.toLocaleString('pt-BR')} ${count === 1 ? noun : plural}`;
}
