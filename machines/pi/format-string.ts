export type FormatArgument = number | string;

const RADIXES: Readonly<Record<string, number>> = { u: 10, x: 16, o: 8, b: 2 };

/** A missing argument is 0 or empty. Numbers are taken as 32 bits. */
function converted(conversion: string, argument: FormatArgument | undefined): string {
  if (conversion === 's') return String(argument ?? '').split('\0', 1)[0] ?? '';
  const value = typeof argument === 'string' ? argument.charCodeAt(0) : (argument ?? 0);
  if (conversion === 'c') return String.fromCharCode(value & 0xff);
  return conversion === 'd' ? String(value | 0) : (value >>> 0).toString(RADIXES[conversion]);
}

/** FormatString. A percent sign before anything but `%csduxob` vanishes, and takes that byte with it. */
export function formatString(format: string, args: readonly FormatArgument[]): string {
  let used = 0;
  return format.replace(/%([^]|$)/g, (_, conversion: string) => {
    if (conversion === '%') return '%';
    return /[csduxob]/.test(conversion) ? converted(conversion, args[used++]) : '';
  });
}
