import { INTE, INTS, IVET, TECDT, TECST, TIMDT, VISOR } from '../../../../devices/cpu/ports.ts';
import type { ProgramMap } from '../../../../machines/cesar/debugger.ts';
import type { Source } from '../../../../machines/cesar/setup.ts';
import { InputError } from '../../../engine/errors.ts';
import { unusedName } from '../../files/origin.ts';
import { bootedAs, isSource, type ProgramFile, type SourceFile } from './program-files.ts';

/** A source that the workbench shows. */
export interface Page {
  readonly name: string;
  readonly text: string;
  /** The editor's file. A source that came inside a recording has none, and cannot be changed. */
  readonly file: SourceFile | undefined;
  /** What the machine is running, if that is this very text. */
  readonly loaded: Source | undefined;
}

/** The editor's sources; or, without `files`, those of the machine. */
export function pagesOf(files: readonly ProgramFile[] | undefined, sources: readonly Source[]): Page[] {
  if (files === undefined) {
    const names: string[] = [];
    return sources.map((loaded) => {
      const name = unusedName(loaded.file.replace(/^builtin:(.*)/, '$1.ced'), names);
      names.push(name);
      return { name, text: loaded.text, file: undefined, loaded };
    });
  }
  return files.filter(isSource).map((file) => {
    const booted = bootedAs(file.name, sources);
    return {
      name: file.name,
      text: file.text,
      file,
      loaded: booted?.text === file.text ? booted : undefined,
    };
  });
}

export const DEVICE_REGISTERS: ReadonlyMap<string, number> = new Map(
  Object.entries({ IVET, TIMDT, INTS, INTE, TECST, TECDT, VISOR }),
);

/** A label, a device register's name, or hexadecimal digits. */
export function addressOf(written: string, map: ProgramMap): number {
  const text = written.trim();
  const [, digits] = /^(?:0x|h)?([\da-f]{1,4})$/i.exec(text) ?? [];
  const address =
    map.addressOfLabel(text) ?? DEVICE_REGISTERS.get(text.toUpperCase()) ?? Number.parseInt(digits ?? '', 16);
  if (Number.isInteger(address)) return address;
  throw new InputError(
    `"${text}" is not an address: write a label, a device register such as INTS, or 0000 to FFFF`,
  );
}
