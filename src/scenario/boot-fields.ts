/** Reads a scenario's `load` and `options`. A requirement's are added to those of its assignment. */
import { InputError } from '../engine/errors.ts';
import type { LoadedFile, System } from '../engine/system.ts';
import { type Path, valueAt } from '../text/explain-issue.ts';
import { type FieldNamer, ScenarioDocument } from './document.ts';
import { type FileReader, loadFile } from './load-entry.ts';
import { say } from './phrases.ts';
import { type LoadEntry, optionsSchema, type Scenario } from './schema.ts';

export interface BootOptions {
  /** Reads the files that `load` names. */
  readonly readFile?: FileReader;
  /** Loaded in place of each scenario's first file, on a system that takes files. */
  readonly replaceFirst?: readonly LoadedFile[];
  /** In place of each scenario's own options of the same names. */
  readonly setOptions?: {
    readonly values: Readonly<Record<string, unknown>>;
    readonly nameField: FieldNamer;
  };
}

type Options = Readonly<Record<string, unknown>> & { readonly keyIntervalMs: number };

function refuseFile(name: string): never {
  throw new InputError(say.noReader({ name }));
}

/** Hexadecimal addresses that YAML reads as other numbers: 0100 as 100, and 7E00 as 7. */
const MISREAD_ADDRESS = /^(0\d{3}|\d+e\d+)$/i;

function entriesOf(document: ScenarioDocument, path: Path, load: NonNullable<Scenario['load']>): LoadEntry[] {
  return [load].flat().map((entry, index) => {
    if (typeof entry === 'string') return entry;
    const [from, to] = (['from', 'to'] as const).map((end) => {
      const spelling = document.spelling([...path, index, end]) ?? '';
      return MISREAD_ADDRESS.test(spelling) ? spelling : entry[end];
    });
    return { file: entry.file, from, to };
  });
}

/** Gives the entries as well, which say what is booted without its bytes. */
export function filesOf(
  document: ScenarioDocument,
  paths: readonly Path[],
  defaults: readonly string[],
  { readFile = refuseFile, replaceFirst = [] }: BootOptions,
): { entries: LoadEntry[]; load: LoadedFile[] } {
  const listed = paths.flatMap((owner, depth) => {
    const path = [...owner, 'load'];
    const given = (valueAt(document.data, path) as Scenario['load']) ?? (depth === 0 ? defaults : []);
    return entriesOf(document, path, given).map((entry, index) => ({ entry, path: [...path, index] }));
  });
  const read = ({ entry, path }: (typeof listed)[number], reader: FileReader): LoadedFile =>
    document.at(path, () => loadFile(entry, reader));
  const entries = listed.map(({ entry }) => entry);
  if (replaceFirst.length === 0) return { entries, load: listed.map((one) => read(one, readFile)) };
  // A submission is loaded as the assignment's own solution would be.
  const range = paths.length > 1 && listed[0] ? read(listed[0], () => new Uint8Array()).range : undefined;
  const first = replaceFirst.map((file, index) =>
    index === 0 && range ? { ...file, range: file.range ?? range } : file,
  );
  return { entries, load: [...first, ...listed.slice(1).map((one) => read(one, readFile))] };
}

export function optionsOf(
  document: ScenarioDocument,
  paths: readonly Path[],
  system: System,
  { setOptions }: BootOptions,
): Options {
  const places = paths.map((path): [ScenarioDocument, Path] => [document, [...path, 'options']]);
  if (setOptions !== undefined) {
    const { values, nameField } = setOptions;
    places.push([new ScenarioDocument(document.file, { data: { options: values }, nameField }), ['options']]);
  }
  const [outermost, ...inner] = places.map(([holder, path]) => {
    const read = holder.read(path, optionsSchema(system), {});
    const given = Object.keys(valueAt(holder.data, path) ?? {});
    return { read, given: Object.fromEntries(given.map((name) => [name, read[name]])) };
  });
  return inner.reduce((merged, { given }) => ({ ...merged, ...given }), outermost!.read);
}
