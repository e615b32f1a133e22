/** Turns the set-up of a run back into the programs that it was booted from. */
import { assemble } from '../../../../machines/cesar/assembler/assemble.ts';
import { writeImage } from '../../../../machines/cesar/assembler/image.ts';
import { MEMORY_SIZE } from '../../../../machines/cesar/assembler/isa.ts';
import { type CesarSetup, type Source, unpackMemory } from '../../../../machines/cesar/setup.ts';
import { hexDigits } from '../../../text/hex.ts';
import type { NamedFile } from '../../files/kinds.ts';
import { baseName, stemOf, unusedName } from '../../files/names.ts';
import {
  bytesOf,
  isInternal,
  isSource,
  pageNameOf,
  type ProgramFile,
  programFileOf,
  type SourceFile,
} from './program-files.ts';

export function imageOf({ memory }: CesarSetup): Uint8Array {
  return Uint8Array.from(unpackMemory(memory).bytes(0, MEMORY_SIZE));
}

interface Fit {
  readonly file: SourceFile;
  /** The addresses at which the file assembles what the run has, and those at which it does not. */
  readonly same: readonly number[];
  readonly different: readonly number[];
}

function fitOf(file: SourceFile, memory: Uint8Array): Fit {
  const { segments, memory: own } = assemble(bytesOf(file));
  const addresses = segments.flatMap(({ address, bytes }) =>
    Array.from(bytes, (_, offset) => address + offset),
  );
  const filled = addresses.filter((at) => own[at] !== 0);
  return {
    file,
    same: filled.filter((at) => own[at] === memory[at]),
    different: filled.filter((at) => own[at] !== memory[at]),
  };
}

/** A source of which only part was loaded gets the range round its code in which all agrees. */
function ranged({ file, same, different }: Fit, { code }: Source): Pick<Fit, 'file' | 'same'> {
  if (different.length === 0) return { file, same };
  const inside = code[0]?.[0] ?? same[0] ?? 0;
  const [below = -1, above = MEMORY_SIZE] = [
    different.findLast((at) => at < inside),
    different.find((at) => at > inside),
  ];
  const kept = same.filter((at) => at > below && at < above);
  const range = [kept[0], kept.at(-1)].map((at) => hexDigits(at ?? inside, 4)).join('-');
  return { file: { ...file, range }, same: kept };
}

/**
 * The sources, and one image of whatever came without a source. `known` are files that may be those very
 * sources, and that know their line ends, which a recording does not keep.
 */
export function programsOf(
  setup: CesarSetup,
  runName: string,
  known: readonly ProgramFile[],
  loaded: readonly NamedFile[],
): ProgramFile[] {
  const memory = imageOf(setup);
  const rest = memory.slice();
  const names: string[] = [];
  const files = setup.sources.flatMap((source): ProgramFile[] => {
    const name = unusedName(pageNameOf(source), names);
    names.push(name);
    const given = loaded.filter((file) => baseName(file.name) === source.file).map(programFileOf);
    const namesakes = [...known, ...given].filter(isSource).filter((file) => file.name === name);
    const guesses = (['utf-8', 'windows-1252'] as const).map((encoding): SourceFile => {
      const form = namesakes[0]?.form && { ...namesakes[0].form, encoding };
      return { name, text: source.text, encoding, form, edited: false };
    });
    const [best] = [...namesakes.filter(({ text }) => text === source.text), ...guesses]
      .map((file) => fitOf(file, memory))
      .toSorted((one, other) => one.different.length - other.different.length);
    const { file, same } = ranged(best!, source);
    for (const at of same) rest[at] = 0;
    return isInternal(source) ? [] : [file];
  });
  if (!rest.some(Boolean)) return files;
  return [
    ...files,
    programFileOf({ name: unusedName(`${stemOf(runName)}.mem`, names), bytes: writeImage(rest) }),
  ];
}
