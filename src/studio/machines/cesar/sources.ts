/** The programs that the workbench shows, and how their lines answer to the machine on view. */
import { ProgramMap } from '../../../../machines/cesar/debugger.ts';
import type { CesarSetup, Source } from '../../../../machines/cesar/setup.ts';
import { PORT_NAMES } from '../../../../devices/cpu/ports.ts';
import { hexDigits } from '../../../text/hex.ts';
import { unusedName } from '../../files/names.ts';
import type { Session } from '../../session/session.ts';
import { LineMap } from './line-map.ts';
import { isSource, pageNameOf, type ProgramFile, type SourceFile } from './program-files.ts';
import { programsOf } from './recorded-programs.ts';
import type { Workspace } from './workspace.ts';

export interface Page {
  readonly name: string;
  readonly text: string;
  /** Undefined for a source that only the machine has, such as the program that makes a check's calls. */
  readonly file: SourceFile | undefined;
  /** What the machine is running, which may be an earlier text. */
  readonly running: { readonly source: Source; readonly lines: LineMap } | undefined;
}

export interface Place {
  readonly page: string;
  readonly line: number;
}

const lineMaps = new WeakMap<Source, { readonly text: string; readonly lines: LineMap }>();

function runningAs(source: Source, text: string): Page['running'] {
  const known = lineMaps.get(source);
  const lines = known?.text === text ? known.lines : new LineMap(source.text, text);
  lineMaps.set(source, { text, lines });
  return { source, lines };
}

export class Sources {
  readonly #workspace: Workspace;
  #map = new ProgramMap({ sources: [] });
  #guests: readonly ProgramFile[] | undefined;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  get map(): ProgramMap {
    return this.#map;
  }

  /** The programs of an opened run, until they are taken into the editor. Looking at them displaces nothing. */
  get guests(): readonly ProgramFile[] | undefined {
    return this.#guests;
  }

  get files(): readonly ProgramFile[] {
    return this.#guests ?? this.#workspace.files;
  }

  get pages(): Page[] {
    const running = new Map<string, Source>();
    for (const source of this.#map.sources)
      running.set(unusedName(pageNameOf(source), [...running.keys()]), source);
    const files = new Map(this.files.filter(isSource).map((file) => [file.name, file]));
    return Array.from(new Set([...files.keys(), ...running.keys()]), (name) => {
      const [file, source] = [files.get(name), running.get(name)];
      const text = file?.text ?? source?.text ?? '';
      return { name, text, file, running: source && runningAs(source, text) };
    });
  }

  attach({ origin, branch }: Session): void {
    const setup = branch.simulation.setup as CesarSetup;
    this.#map = new ProgramMap(setup);
    const own = this.#workspace.files;
    const programs = origin.isOpened ? programsOf(setup, origin.name, own, origin.files) : own;
    this.#guests = programs.every((file) => own.includes(file)) ? undefined : programs;
  }

  /** From now on the editor's files are shown. */
  dismissGuests(): void {
    this.#guests = undefined;
  }

  /** Undefined where there is no source, or that very line has been edited since it was loaded. */
  lineOf(address: number): Place | undefined {
    const found = this.#map.lineAt(address);
    const page = found?.address === address ? this.pageOf(found.file) : undefined;
    const line = found && page?.running?.lines.edited(found.line);
    return page && line !== undefined ? { page: page.name, line } : undefined;
  }

  pageOf(runningName: string): Page | undefined {
    return this.pages.find(({ running }) => running?.source.file === runningName);
  }

  /** The first instruction in the machine that is on a line, or after it. */
  instructionFrom({ page, line }: Place): { address: number; line: number } | undefined {
    const running = this.pages.find(({ name }) => name === page)?.running;
    const from = running?.lines.running(line);
    const found =
      running && from !== undefined ? this.#map.instructionFrom(running.source.file, from) : undefined;
    const shown = found && running?.lines.edited(found.line);
    return found && shown !== undefined ? { address: found.address, line: shown } : undefined;
  }

  /** `kernel.ced:12`, by the name that the workbench shows; or the bare address. */
  placeOf(address: number): string {
    const place = this.lineOf(address);
    return place === undefined ? hexDigits(address, 4) : `${place.page}:${place.line}`;
  }

  /** An address's label, or else the name of the device register there. */
  nameOf(address: number): string | undefined {
    return this.#map.labelAt(address) ?? PORT_NAMES.get(address);
  }

  nameOrAddress(address: number): string {
    return this.nameOf(address) ?? hexDigits(address, 4);
  }
}
