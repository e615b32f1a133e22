import application from '../../../../examples/cesar/echo.ced?raw';
import kernel from '../../../../examples/cesar/racy-kernel.ced?raw';
import type { NamedFile } from '../../files/kinds.ts';

/** A kernel that can lose a key, for the explorer to catch. */
export const RACY_EXAMPLE: readonly NamedFile[] = [
  { name: 'racy-kernel.ced', bytes: new TextEncoder().encode(kernel) },
  { name: 'echo.ced', bytes: new TextEncoder().encode(application) },
];
