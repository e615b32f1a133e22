/** The CESAR's workbench, with no reference to the page: the user's programs, and the debugger. */
import { z } from 'zod';
import { assemble, formatDiagnostic } from '../../../../machines/cesar/assembler/assemble.ts';
import { foldRepeats } from '../../../../machines/cesar/assembler/diagnostic.ts';
import { writeImage } from '../../../../machines/cesar/assembler/image.ts';
import { type CesarSetup, optionShapes } from '../../../../machines/cesar/setup.ts';
import { cesar } from '../../../../machines/cesar/system.ts';
import { InputError, textOf } from '../../../engine/errors.ts';
import { type Text, word } from '../../../messages/phrase.ts';
import type { Recording } from '../../../recording/reader.ts';
import { toBase64 } from '../../files/base64.ts';
import type { NamedFile } from '../../files/kinds.ts';
import { bootSession } from '../../files/open.ts';
import { baseName, stemOf } from '../../files/names.ts';
import type { Origin } from '../../files/origin.ts';
import { fewOf, say as common } from '../../phrases.ts';
import type { Session } from '../../session/session.ts';
import { Setting } from '../../store.ts';
import type { Studio } from '../../studio.ts';
import type { ProgramEditor } from '../computer.ts';
import { type Arrangement, allOf, withChosen, withOpened, withoutOwnImages } from './arrangement.ts';
import { Assignment } from './assignment.ts';
import { Debugger } from './debugger.ts';
import { doubtsOfLoading, doubtsOfSpares } from './doubts.ts';
import { say } from './phrases.ts';
import {
  bytesOf,
  isEmptyProgram,
  isSameProgram,
  isSource,
  isUnsaved,
  originOfFiles,
  type ProgramFile,
  programsAmong,
  type SourceFile,
} from './program-files.ts';
import { cesarPrograms, isAssignmentFile } from './program-kind.ts';
import { imageOf } from './recorded-programs.ts';
import { type Place, Sources } from './sources.ts';
import { Workspace } from './workspace.ts';

const optionsSchema = z.object(optionShapes).pick({ instructionsPerMs: true, compatibility: true });
export type MachineOptions = z.infer<typeof optionsSchema>;

function isSameFile(one: NamedFile, other: NamedFile): boolean {
  return baseName(one.name) === baseName(other.name) && toBase64(one.bytes) === toBase64(other.bytes);
}

export class Bench implements ProgramEditor {
  readonly kind = cesarPrograms;
  readonly studio: Studio;
  readonly workspace: Workspace;
  readonly sources: Sources;
  readonly debugger: Debugger;
  readonly assignment: Assignment;
  readonly options: Setting<Partial<MachineOptions>>;
  /** The latest line that the user asked to see. */
  wanted: Place | undefined;
  /** The files that were last handed over, if they did not load and nothing has been done in the editor since. */
  refused: readonly string[] = [];
  #session: Session | undefined;
  /** The editor's files as they were when each run was booted from them. */
  readonly #booted = new WeakMap<Origin, readonly ProgramFile[]>();

  constructor(studio: Studio) {
    this.studio = studio;
    this.workspace = new Workspace(studio.store, () => studio.notices.add('warning', say.otherTabShelved()));
    this.sources = new Sources(this.workspace);
    this.debugger = new Debugger(this.sources, studio.store);
    this.assignment = new Assignment(studio, this.sources);
    this.options = new Setting<Partial<MachineOptions>>(studio.store, 'cesar.options', optionsSchema, {});
  }

  get files(): NamedFile[] {
    return allOf(this.workspace).map((file) => ({ name: file.name, bytes: bytesOf(file) }));
  }

  get hasUnbootedEdits(): boolean {
    const origin = this.#session?.origin;
    const booted = origin && this.#booted.get(origin);
    if (booted !== undefined) {
      const { files } = this.workspace;
      return (
        JSON.stringify(origin?.scenario.options) !== JSON.stringify(this.options.value) ||
        files.length !== booted.length ||
        files.some((file, index) => !isSameProgram(file, booted[index]!))
      );
    }
    // The demo runs in place of programs that do not load. An opened run may use only some of the editor's.
    if (origin?.isOpened !== true) return true;
    return this.sources.pages.some(
      ({ text, running }) => running !== undefined && running.source.text !== text,
    );
  }

  get doubts(): Text[] {
    return doubtsOfLoading(this);
  }

  get isAtRisk(): boolean {
    return this.workspace.isAtRisk;
  }

  get citedNames(): string[] {
    return this.sources.map.sources.map(({ file }) => file);
  }

  showLine(citedName: string, line: number): void {
    const page = this.sources.pageOf(citedName);
    this.wanted = page && { page: page.name, line: page.running?.lines.near(line) ?? line };
    this.studio.view = 'workbench';
  }

  unlisted(warnings: readonly Text[]): readonly Text[] {
    const listed = this.sources.files
      .filter(isSource)
      .flatMap((file) => foldRepeats(assemble(bytesOf(file), { file: file.name }).diagnostics))
      .map((diagnostic) => formatDiagnostic(diagnostic));
    return warnings.filter((warning) => !listed.includes(word(warning)));
  }

  origin(): Origin {
    return this.#originOf(this.workspace.files);
  }

  programsIn({ file, setup }: Recording): NamedFile[] {
    return [{ name: `${stemOf(file)}.mem`, bytes: writeImage(imageOf(setup as CesarSetup)) }];
  }

  attach(session: Session): void {
    if (this.#session === session) return;
    this.#session = session;
    this.sources.attach(session);
    this.debugger.attach(session);
  }

  storeChanged(): void {
    this.workspace.lookForOtherTab();
  }

  open(given: readonly NamedFile[], isRepeat: boolean): void {
    const [assignment, ...otherAssignments] = given.filter(isAssignmentFile);
    // A program that the assignment loads may have been named as well.
    const others = given.filter(
      (file, index) =>
        !isAssignmentFile(file) && !given.slice(0, index).some((earlier) => isSameFile(earlier, file)),
    );
    const { refused } = this;
    // It stands if anything below throws or does not load.
    if (!isRepeat) this.refused = given.map(({ name }) => baseName(name));
    const hasDisplaced =
      assignment !== undefined && this.assignment.open(assignment, [...others, ...this.files]);
    if (others.length > 0) this.#openPrograms(others, isRepeat);
    else {
      this.refused = refused;
      this.studio.selectSystem(cesar.name);
      this.studio.view = 'check';
    }
    if (assignment !== undefined && (hasDisplaced || others.length === 0 || otherAssignments.length > 0))
      this.studio.notices.add('info', say.hasAssignment({ name: assignment.name }));
  }

  /** Assembles and boots the programs on view. */
  run(): void {
    const undo = this.adoptGuests();
    this.studio.replace(bootSession(this.origin(), this.studio.systems), common.restarted(), undo);
  }

  choose(spare: ProgramFile): void {
    this.#load(withChosen(spare, this.workspace));
  }

  /** Puts an opened run's programs in the editor, and gives the way back. */
  adoptGuests(): (() => void) | undefined {
    const { guests } = this.sources;
    if (guests === undefined || guests.length === 0) return (this.sources.dismissGuests(), undefined);
    const shelved = this.workspace.shelf[0];
    const undo = this.arrange(withOpened(guests, this.workspace));
    if (this.workspace.shelf[0] !== shelved) this.studio.notices.add('info', say.adopted());
    return undo;
  }

  change(name: string, change: Partial<Pick<SourceFile, 'text' | 'range'>>): void {
    this.adoptGuests();
    this.refused = [];
    this.workspace.change(name, change);
  }

  /** Puts files in the editor, and gives the way back. */
  arrange(arrangement: Arrangement): () => void {
    const { files, spares } = this.workspace;
    this.sources.dismissGuests();
    this.refused = [];
    this.workspace.replace(arrangement);
    return () => this.workspace.replace({ files, spares });
  }

  #originOf(files: readonly ProgramFile[]): Origin {
    const origin = originOfFiles(files, this.options.value);
    this.#booted.set(origin, files);
    return origin;
  }

  #openPrograms(given: readonly NamedFile[], isRepeat: boolean): void {
    const { programs, skipped } = programsAmong(given);
    const opened = withoutOwnImages(programs);
    if (isRepeat) this.#offerAgain(opened);
    else if (this.#load(withOpened(opened, this.workspace)))
      for (const doubt of doubtsOfSpares(this)) this.studio.notices.add('warning', doubt);
    if (skipped.length > 0) this.studio.notices.add('info', common.skipped({ names: fewOf(skipped) }));
  }

  /** Whether it loaded. */
  #load(arrangement: Arrangement): boolean {
    const { studio } = this;
    const { files } = arrangement;
    const before = this.workspace.shelf.map(({ text }) => text);
    try {
      const booted = bootSession(this.#originOf(files), studio.systems);
      if (files.every(isEmptyProgram)) throw new InputError(say.noProgram({ name: files[0]?.name ?? '' }));
      studio.replace(booted, say.loaded({ names: files.map(({ name }) => name) }), this.arrange(arrangement));
      // A saved page loads its programs unasked, perhaps over what was written in another page.
      const shelved = this.workspace.shelf.filter((file) => !before.includes(file.text) && isUnsaved(file));
      if (shelved.length > 0)
        studio.notices.add('warning', say.shelved({ names: shelved.map(({ name }) => name) }));
      studio.view = 'workbench';
      return true;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      studio.notices.add('error', textOf(error), { label: say.mend(), run: () => this.#mend(arrangement) });
      return false;
    }
  }

  #mend(arrangement: Arrangement): void {
    this.studio.selectSystem(cesar.name);
    this.studio.notices.add('info', say.editorHasNew(), {
      label: common.undo(),
      run: this.arrange(arrangement),
    });
    this.studio.view = 'workbench';
  }

  /** The user's work stays in the editor, and those of the page's programs that it lacks become spares. */
  #offerAgain(opened: readonly ProgramFile[]): void {
    const { files, spares } = this.workspace;
    const held = allOf(this.workspace);
    const missing = opened.filter((file) => !held.some(({ name }) => name === file.name));
    if (missing.length > 0) this.workspace.replace({ files, spares: [...spares, ...missing] });
    this.studio.view = 'workbench';
  }
}
