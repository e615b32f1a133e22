/** Puts several programs into one memory, and overwrites nothing without saying so. */
import { MEMORY_BYTES } from '../../devices/cpu/memory.ts';
import { IVET } from '../../devices/cpu/ports.ts';
import type { Range } from '../../devices/cpu/trap-state.ts';
import { hexDigits } from '../../src/text/hex.ts';
import { InputError } from '../../src/engine/errors.ts';
import type { LoadedFile } from '../../src/engine/system.ts';
import type { Text } from '../../src/messages/phrase.ts';
import {
  APPLICATION_START,
  findJump,
  hasOldLayout,
  hasVectorsOnTop,
  isBlank,
  OLD_APPLICATION_START,
} from './layouts.ts';
import { say } from './loader.phrases.ts';
import { BUILTIN_DEMO, BUILTIN_KERNEL, hostProgram, type ProgramFile, readProgram } from './program-file.ts';
import {
  type CesarSetup,
  HOST_BUFFER_BYTES,
  HOST_TEXT_BYTES,
  type HostLayout,
  MAX_NAME_CHARACTERS,
  MAX_SOURCE_CHARACTERS,
  packMemory,
  type Source,
  sourceName,
} from './setup.ts';

const ALL: Range = { from: 0, to: 0xffff };
/** The ranges that the course has students type into WCesar's partial load. */
const KERNEL: Range = { from: 0, to: 0x7fff };
const APPLICATION: Range = { from: 0x8000, to: 0xffbf };
const APPLICATION_OF_2019: Range = { from: 0x0100, to: 0x7fff };
const KERNEL_OF_2019: Range = { from: 0x8000, to: 0xffbf };
const BOOT_OF_2019: Range = { from: 0, to: 0xff };

/** The idle host's code comes first, and then its room for strings and a buffer. */
const HOST_CODE_BYTES = 0x40;
const HOST_DATA_BYTES = HOST_TEXT_BYTES + HOST_BUFFER_BYTES;

const hex = (address: number): string => hexDigits(address, 4);
const rangeOf = (from: number, bytes: number): Range => ({ from, to: from + bytes - 1 });
const span = ({ from, to }: Range): string => `${hex(from)}-${hex(to)}`;

function firstIn({ from, to }: Range, isWanted: (address: number) => boolean): number | undefined {
  for (let address = from; address <= to; address++) if (isWanted(address)) return address;
  return undefined;
}

/** An image cannot show that it starts with NOPs, so a few zeros are allowed for. */
function hasCodeAt({ memory }: ProgramFile, address: number): boolean {
  return !isBlank(memory, address, address + 4);
}

function startsAt(file: ProgramFile, address: number): boolean {
  return file.own[address] === 1 && !isBlank(file.memory, address, address + 32);
}

/** In the layouts of 2018 to 2020 each half's file often holds a stub of the other half. */
function likelyOldRange(file: ProgramFile, loaded: Uint8Array): Range | undefined {
  const size = (memory: Uint8Array, { from, to }: Range): number =>
    memory.subarray(from, to + 1).reduce((count, byte) => count + Math.min(byte, 1), 0);
  const gain = (range: Range): number => size(file.memory, range) - size(loaded, range);
  const [isKernelLoaded, isKernel] = [hasOldLayout(loaded), hasOldLayout(file.memory)];
  if (!isKernelLoaded && !isKernel) return undefined;
  const isApplication =
    isKernelLoaded && (!isKernel || gain(APPLICATION_OF_2019) > Math.min(0, gain(KERNEL_OF_2019)));
  if (!isApplication) return KERNEL_OF_2019;
  if (!startsAt(file, OLD_APPLICATION_START)) return undefined;
  return isBlank(loaded, 0, OLD_APPLICATION_START) ? KERNEL : APPLICATION_OF_2019;
}

/** The range that a user most likely means, for the advice in an error. */
function likelyRange(file: ProgramFile): Range {
  if (hasCodeAt(file, KERNEL.from) && startsAt(file, APPLICATION.from)) return KERNEL;
  const extent = { from: file.own.indexOf(1), to: file.own.subarray(0, IVET).lastIndexOf(1) };
  if (extent.to < extent.from) return { from: extent.from, to: file.own.lastIndexOf(1) };
  const fits = ({ from, to }: Range): boolean => extent.from === from && extent.to <= to;
  return [APPLICATION, APPLICATION_OF_2019].find(fits) ?? extent;
}

class Loader {
  readonly memory = new Uint8Array(MEMORY_BYTES);
  /** For each address, the number of the file that it came from, counting from 1. */
  readonly #owners = new Uint8Array(MEMORY_BYTES);
  readonly #files: ProgramFile[] = [];
  readonly #warn: (text: Text) => void;

  constructor(warn: (text: Text) => void) {
    this.#warn = warn;
  }

  add(file: ProgramFile, range: Range | undefined): void {
    this.#files.push(file);
    if (!file.own.subarray(range?.from, range && range.to + 1).includes(1)) {
      this.#warn(say.noBytes({ file: file.name, span: range && span(range) }));
    }
    if (range !== undefined) return this.#copy(file, range);
    const clash = this.#firstClash(file, ALL);
    if (clash === undefined) return this.#merge(file, ALL);
    const oldRange = likelyOldRange(file, this.memory);
    if (oldRange === KERNEL_OF_2019 && isBlank(this.memory, 0, OLD_APPLICATION_START) && hasCodeAt(file, 0)) {
      throw new InputError(say.kernelFirst({ file: file.name, other: this.#ownerOf(clash), at: hex(clash) }));
    }
    if (oldRange !== undefined) throw this.#clashError(file, clash, oldRange);
    if (clash > KERNEL.to || !startsAt(file, APPLICATION.from))
      throw this.#clashError(file, clash, likelyRange(file));
    const taken = this.#firstClash(file, APPLICATION);
    const replaced = taken === undefined ? undefined : this.#ownerOf(taken);
    this.#warn(
      say.onlyApplication({
        file: file.name,
        other: this.#ownerOf(clash),
        span: span(APPLICATION),
        replaced,
      }),
    );
    if (taken === undefined) this.#merge(file, APPLICATION);
    else this.#copy(file, APPLICATION);
  }

  /** Whether the kernel's reset is its first vector, and nothing has been loaded to jump there. */
  lacksOldBoot(): boolean {
    return (
      isBlank(this.memory, 0, OLD_APPLICATION_START) &&
      hasOldLayout(this.memory) &&
      hasVectorsOnTop(this.memory, 1)
    );
  }

  /** The host takes the place of an application. Where there is none, it leaves what the kernel has nearby. */
  addHost(start: number): HostLayout {
    const [code, whole] = [
      rangeOf(start, HOST_CODE_BYTES),
      rangeOf(start, HOST_CODE_BYTES + HOST_DATA_BYTES),
    ];
    const room = this.#firstTaken(code) === undefined ? this.#roomFrom(code.to + 1) : undefined;
    const area = room === undefined ? whole : code;
    const taken = this.#firstTaken(area);
    if (taken !== undefined)
      this.#warn(say.hostTakes({ span: span(area), file: this.#ownerOf(taken), at: hex(taken) }));
    const bootsKernel = start > BOOT_OF_2019.to && start < APPLICATION_START && this.lacksOldBoot();
    const file = hostProgram(start, bootsKernel);
    this.#files.push(file);
    this.#copy(file, area);
    if (bootsKernel) this.#copy(file, BOOT_OF_2019);
    const at = (label: string): number =>
      file.assembly?.symbols.find(({ name }) => name === label)?.value ?? 0;
    const text = room ?? code.to + 1;
    return {
      started: at('started'),
      returned: at('returned'),
      mailbox: at('mailbox'),
      text,
      buffer: text + HOST_TEXT_BYTES,
      code: {
        idle: at('idle'),
        enter: at('enter'),
        enterAll: at('enter_all'),
        callback: at('callback'),
        callbacks: at('callbacks'),
      },
    };
  }

  /** Points out a kernel or an application that has been loaded without the other. */
  warnOfMissingHalf(hasHost: boolean): void {
    const lowest = this.#owners.findIndex((owner) => owner !== 0);
    const file = this.#ownerOf(lowest);
    if (this.lacksOldBoot())
      return hasHost ? undefined : this.#warn(say.noOldStart({ file: this.#ownerOf(APPLICATION_START + 1) }));
    if (lowest >= APPLICATION_OF_2019.from && lowest < IVET) {
      this.#warn(
        say.noStart({
          file,
          at: hex(lowest),
          example: lowest >= APPLICATION.from ? BUILTIN_KERNEL : undefined,
        }),
      );
    }
    const [application, example] = hasOldLayout(this.memory)
      ? [APPLICATION_OF_2019]
      : [APPLICATION, BUILTIN_DEMO];
    if (hasHost || !isBlank(this.memory, application.from, Math.min(application.to + 1, IVET))) return;
    const jump = findJump(this.memory, application.from, 0, IVET);
    if (jump !== undefined)
      this.#warn(say.noApplication({ file: this.#ownerOf(jump), at: hex(application.from), example }));
  }

  /** The sources, each with only the lines and labels of it that ended up in memory. */
  sources(): Source[] {
    return this.#files.flatMap(({ name, assembly }, index) => {
      if (assembly === undefined) return [];
      const isOurs = (address: number): boolean => this.#owners[address] === index + 1;
      const entries = assembly.sourceMap.filter(({ kind, address }) => kind === 'code' && isOurs(address));
      const latest = new Map(entries.map((entry) => [entry.address, entry]));
      const data = [
        ...assembly.sourceMap.filter(({ kind, address }) => kind === 'data' && isOurs(address)),
        ...(assembly.reserved ?? []).filter(({ address }) => this.#owners[address] === 0),
      ].slice(-MEMORY_BYTES);
      const labels = assembly.symbols.filter(
        ({ kind, name, value }) =>
          kind === 'label' &&
          name.length <= MAX_NAME_CHARACTERS &&
          (isOurs(value) || this.#owners[value] === 0),
      );
      return {
        file: sourceName(name),
        text: assembly.text.slice(0, MAX_SOURCE_CHARACTERS),
        code: [...latest.values()].map(({ address, length, line }) => [address, length, line]),
        data: data.map(({ address, length, line }) => [address, length, line]),
        labels: labels.map(({ name, value }) => [name, value]),
      };
    });
  }

  #firstTaken(range: Range): number | undefined {
    return firstIn(range, (address) => this.#owners[address] !== 0);
  }

  /** The first free stretch that holds the host's data. */
  #roomFrom(start: number): number | undefined {
    for (let from = start; from + HOST_DATA_BYTES <= IVET; from += HOST_CODE_BYTES) {
      if (!this.#owners.subarray(from, from + HOST_DATA_BYTES).some(Boolean)) return from;
    }
    return undefined;
  }

  #ownerOf(address: number): string {
    return this.#files[(this.#owners[address] ?? 0) - 1]?.name ?? '';
  }

  /** The course's templates name the device registers with `DB 0`, which is not meant as a value. */
  #claims({ own, memory }: ProgramFile, address: number): boolean {
    return own[address] === 1 && (address < IVET || memory[address] !== 0);
  }

  #firstClash(file: ProgramFile, { from, to }: Range): number | undefined {
    for (let at = file.own.indexOf(1, from); at >= 0 && at <= to; at = file.own.indexOf(1, at + 1)) {
      if (this.#owners[at] !== 0 && this.#claims(file, at) && file.memory[at] !== this.memory[at]) return at;
    }
    return undefined;
  }

  #merge(file: ProgramFile, { from, to }: Range): void {
    for (let at = file.own.indexOf(1, from); at >= 0 && at <= to; at = file.own.indexOf(1, at + 1)) {
      if (!this.#claims(file, at)) continue;
      this.memory[at] = file.memory[at] ?? 0;
      this.#owners[at] = this.#files.length;
    }
  }

  /** WCesar's partial load, which copies zeros too. */
  #copy(file: ProgramFile, range: Range): void {
    this.memory.fill(0, range.from, range.to + 1);
    this.#owners.fill(0, range.from, range.to + 1);
    this.#merge(file, range);
  }

  #clashError(file: ProgramFile, address: number, { from, to }: Range): InputError {
    const other = this.#ownerOf(address);
    return new InputError(
      say.clash({ file: file.name, other, at: hex(address), from: `0x${hex(from)}`, to: `0x${hex(to)}` }),
    );
  }
}

interface Hosting {
  readonly hasHost: boolean;
  /** Default: where the kernel seems to expect its application. */
  readonly applicationStart?: number;
}

export function loadPrograms(
  files: readonly LoadedFile[],
  { hasHost, applicationStart }: Hosting,
  warn: (text: Text) => void,
): Pick<CesarSetup, 'memory' | 'host' | 'sources'> {
  const loader = new Loader(warn);
  for (const file of files) loader.add(readProgram(file, warn), file.range);
  if (files.length > 0) loader.warnOfMissingHalf(hasHost);
  const start = applicationStart ?? (hasOldLayout(loader.memory) ? OLD_APPLICATION_START : APPLICATION_START);
  const host = hasHost ? { host: loader.addHost(start) } : {};
  return { memory: packMemory(loader.memory), ...host, sources: loader.sources() };
}
