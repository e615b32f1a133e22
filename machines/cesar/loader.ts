/** Puts several programs into one memory, and overwrites nothing without saying so. */
import { MEMORY_BYTES } from '../../devices/cpu/memory.ts';
import { IVET } from '../../devices/cpu/ports.ts';
import { hexDigits } from '../../src/text/hex.ts';
import { InputError } from '../../src/engine/errors.ts';
import type { LoadedFile } from '../../src/engine/system.ts';
import type { Text } from '../../src/messages/phrase.ts';
import { BUILTIN_DEMO, BUILTIN_KERNEL, hostProgram, type ProgramFile, readProgram } from './program-file.ts';
import {
  type CesarSetup,
  type HostLayout,
  MAX_NAME_CHARACTERS,
  MAX_SOURCE_CHARACTERS,
  packMemory,
  type Source,
} from './setup.ts';

interface Range {
  readonly from: number;
  readonly to: number;
}

const ALL: Range = { from: 0, to: 0xffff };
/** The ranges that the course has students type into WCesar's partial load. */
const KERNEL: Range = { from: 0, to: 0x7fff };
const APPLICATION: Range = { from: 0x8000, to: 0xffbf };
const APPLICATION_OF_2019: Range = { from: 0x0100, to: 0x7fff };
const HOST_AREA: Range = { from: 0x8000, to: 0x8fff };
const JUMP_TO_APPLICATION = [0x40, 0x2f, 0x80, 0x00];

const hex = (address: number): string => hexDigits(address, 4);
const span = ({ from, to }: Range): string => `${hex(from)}-${hex(to)}`;

function firstIn({ from, to }: Range, isWanted: (address: number) => boolean): number | undefined {
  for (let address = from; address <= to; address++) if (isWanted(address)) return address;
  return undefined;
}

/** An image cannot show that it starts with NOPs, so a few zeros are allowed for. */
function hasCodeAt({ own }: ProgramFile, address: number): boolean {
  return own.subarray(address, address + 4).includes(1);
}

/** The range that a user most likely means, for the advice in an error. */
function likelyRange(file: ProgramFile): Range {
  if (hasCodeAt(file, KERNEL.from) && hasCodeAt(file, APPLICATION.from)) return KERNEL;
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
  readonly #warn: (message: string) => void;

  constructor(warn: (message: string) => void) {
    this.#warn = warn;
  }

  add(file: ProgramFile, range: Range | undefined): void {
    this.#files.push(file);
    if (!file.own.subarray(range?.from, range && range.to + 1).includes(1)) {
      this.#warn(`${file.name} has no bytes${range === undefined ? '' : ` in ${span(range)}`} to load`);
    }
    if (range !== undefined) return this.#copy(file, range);
    const clash = this.#firstClash(file, ALL);
    if (clash === undefined) return this.#merge(file, ALL);
    if (clash > KERNEL.to || !hasCodeAt(file, APPLICATION.from)) throw this.#clashError(file, clash);
    const replaced = this.#firstClash(file, APPLICATION);
    const replacing = replaced === undefined ? '' : `, in place of what ${this.#ownerOf(replaced)} has there`;
    this.#warn(
      `${file.name} clashes with ${this.#ownerOf(clash)} below 8000, so only its application, ${span(APPLICATION)}, is loaded${replacing}`,
    );
    if (replaced === undefined) this.#merge(file, APPLICATION);
    else this.#copy(file, APPLICATION);
  }

  addHost(): HostLayout {
    const taken = firstIn(HOST_AREA, (address) => this.#owners[address] !== 0);
    if (taken !== undefined) {
      this.#warn(
        `with "program: none" the idle host takes ${span(HOST_AREA)}, in place of what ${this.#ownerOf(taken)} has at ${hex(taken)}`,
      );
    }
    const file = hostProgram();
    this.#files.push(file);
    this.#copy(file, HOST_AREA);
    const at = (label: string): number =>
      file.assembly?.symbols.find(({ name }) => name === label)?.value ?? 0;
    const [started, returned, mailbox] = [at('started'), at('returned'), at('mailbox')];
    return { started, returned, mailbox, text: at('text'), buffer: at('buffer') };
  }

  /** Points out a kernel or an application that has been loaded without the other. */
  warnOfMissingHalf(hasHost: boolean): void {
    const lowest = this.#owners.findIndex((owner) => owner !== 0);
    if (lowest >= APPLICATION_OF_2019.from && lowest < IVET) {
      const example = lowest >= APPLICATION.from ? `, such as ${BUILTIN_KERNEL}` : '';
      this.#warn(
        `the CPU starts at 0000, and ${this.#ownerOf(lowest)} has nothing before ${hex(lowest)}. If it is an application, load a kernel before it${example}`,
      );
    }
    if (hasHost || this.memory.subarray(APPLICATION.from, IVET).some((byte) => byte !== 0)) return;
    const jump = firstIn(KERNEL, (at) =>
      JUMP_TO_APPLICATION.every((byte, index) => this.memory[at + index] === byte),
    );
    if (jump === undefined) return;
    this.#warn(
      `${this.#ownerOf(jump)} jumps to 8000, where nothing is loaded. If it is a kernel, load an application after it, such as ${BUILTIN_DEMO}`,
    );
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
        file: name.replace(/^.*[\\/]/, '').slice(-MAX_NAME_CHARACTERS),
        text: assembly.text.slice(0, MAX_SOURCE_CHARACTERS),
        code: [...latest.values()].map(({ address, length, line }) => [address, length, line]),
        data: data.map(({ address, length, line }) => [address, length, line]),
        labels: labels.map(({ name, value }) => [name, value]),
      };
    });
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

  #clashError(file: ProgramFile, address: number): InputError {
    const [from, to] = [likelyRange(file).from, likelyRange(file).to].map((end) => `0x${hex(end)}`);
    return new InputError(
      `${file.name} would overwrite ${this.#ownerOf(address)} at ${hex(address)}. Give the range to take from it: ` +
        `--load ${file.name}@${from}-${to}, or {file: ${file.name}, from: ${from}, to: ${to}} in a scenario`,
    );
  }
}

export function loadPrograms(
  files: readonly LoadedFile[],
  hasHost: boolean,
  warn: (text: Text) => void,
): Pick<CesarSetup, 'memory' | 'host' | 'sources'> {
  const loader = new Loader(warn);
  for (const file of files) loader.add(readProgram(file, warn), file.range);
  if (files.length > 0) loader.warnOfMissingHalf(hasHost);
  const host = hasHost ? { host: loader.addHost() } : {};
  return { memory: packMemory(loader.memory), ...host, sources: loader.sources() };
}
