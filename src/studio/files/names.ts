export function baseName(path: string): string {
  return path.replace(/^.*[\\/]/, '');
}

/** A name without its extension, and without what a file system would refuse. */
export function stemOf(name: string): string {
  const stem = baseName(name).replace(/\.[a-z]{1,5}$/i, '');
  return (
    stem
      .replace(/[^\p{L}\p{N}_-]+/gu, '-')
      .replace(/^-+|-+$/g, '')
      .slice(0, 60) || 'run'
  );
}

/** `name`, or else `name` with the first number that makes it differ from those taken. */
export function unusedName(name: string, taken: readonly string[]): string {
  const isTaken = (candidate: string): boolean =>
    taken.some((one) => one.toLowerCase() === candidate.toLowerCase());
  let unused = name;
  for (let number = 2; isTaken(unused); number++) unused = name.replace(/(\.[^.]*)?$/, `-${number}$1`);
  return unused;
}
