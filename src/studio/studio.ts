/** All that the page shows and can do, with no reference to the page. Views read it, and change it through `act`. */
import { Subject } from 'rxjs';
import { cesar } from '../../machines/cesar/system.ts';
import { InputError, messageOf } from '../engine/errors.ts';
import type { Input } from '../engine/input.ts';
import { findSystem, type System } from '../engine/system.ts';
import { kindOf, MAX_FILES, type NamedFile } from './files/kinds.ts';
import {
  bootSession,
  type Opened,
  openRecordingFile,
  openScenario,
  type PlannedScenario,
  scenariosIn,
} from './files/open.ts';
import type { Origin } from './files/origin.ts';
import { type Notice, Notices } from './notices.ts';
import type { Session } from './session/session.ts';
import type { Work } from './session/work.ts';
import { Task } from './task.ts';
import { Debugger } from './machines/cesar/debugger.ts';
import {
  arranged,
  bytesOf,
  isBlank,
  originOfFiles,
  type ProgramFile,
  programFileOf,
  withoutOwnImages,
} from './machines/cesar/program-files.ts';
import type { Workspace } from './machines/cesar/workspace.ts';

export const VIEWS = ['charts', 'wiring', 'sequence', 'explore', 'workbench', 'screen'] as const;
export type View = (typeof VIEWS)[number];

/** Leaves time in each frame for drawing and for input. */
const WORK_PER_FRAME_MS = 16;

export class Studio {
  readonly systems: readonly System[];
  readonly workspace: Workspace;
  readonly notices = new Notices();
  readonly changes = new Subject<void>();
  readonly debugger: Debugger;
  #view: View = 'charts';
  #session: Session;
  /** The latest of each system, so that looking at another loses nothing. */
  readonly #sessions = new Map<string, Session>();
  #task: Task | undefined;
  #advancedMs = performance.now();
  #scenarios: readonly PlannedScenario[] = [];

  constructor(systems: readonly System[], workspace: Workspace, firstSystem: string) {
    this.systems = systems;
    this.workspace = workspace;
    this.debugger = new Debugger(workspace);
    this.#session = this.#sessionFor(firstSystem);
    this.#show(this.#session);
  }

  get session(): Session {
    return this.#session;
  }

  get task(): Task | undefined {
    return this.#task;
  }

  get views(): View[] {
    return VIEWS.filter((view) => view !== 'workbench' || this.#session.system.name === cesar.name);
  }

  get view(): View {
    return this.views.includes(this.#view) ? this.#view : 'charts';
  }

  set view(view: View) {
    this.#view = view;
  }

  /** All the scenarios of the file that the session came from, if it came from one. */
  get scenarios(): readonly PlannedScenario[] {
    return this.#scenarios.some(({ origin }) => origin === this.#session.origin) ? this.#scenarios : [];
  }

  /** Whether the editor has a text that the machine on view was not booted from. */
  get hasUnbootedEdits(): boolean {
    return (
      this.#session.system.name === cesar.name &&
      this.debugger.pages.some(({ loaded }) => loaded === undefined)
    );
  }

  /** Does something for the user. What goes wrong becomes a notice. */
  act(work: () => unknown): void {
    const fail = (error: unknown): void => this.notices.add('error', messageOf(error));
    try {
      const outcome = work();
      if (outcome instanceof Promise) void outcome.catch(fail).finally(() => this.changes.next());
    } catch (error) {
      fail(error);
    }
    this.changes.next();
  }

  /** Brings a running session up to the present, for a frame. It waits while a task has the processor. */
  advance(): void {
    const session = this.#session;
    const [lastMs, nowMs] = [this.#advancedMs, performance.now()];
    this.#advancedMs = nowMs;
    if (session.mode !== 'running' || this.#task !== undefined) return;
    this.act(() => {
      try {
        session.advance(nowMs - lastMs, () => performance.now() - nowMs > WORK_PER_FRAME_MS);
      } catch (error) {
        session.pause('The run cannot go on');
        throw error;
      }
    });
  }

  /** Undefined if it was cancelled, as it is by the next one. */
  async perform<Value>(label: string, work: Work<Value>): Promise<Value | undefined> {
    this.#task?.cancel();
    const task = new Task(label);
    this.#task = task;
    try {
      return await task.run(work, () => this.changes.next());
    } finally {
      if (this.#task === task) this.#task = undefined;
    }
  }

  send(input: Input, gapUs?: number): void {
    const session = this.#session;
    // At its own moment, since frames fall in step with a 10 ms timer and would keep hitting its handler.
    if (session.waitingInputs === 0) this.advance();
    session.send(input, gapUs);
    // The workbench steps by instruction, so it shows the key in the processor's registers, not on its way.
    if (this.view === 'workbench' && session.mode === 'paused') session.runTo(session.world.nowUs);
  }

  selectSystem(name: string): void {
    this.#show(this.#sessionFor(name));
  }

  /** Boots what the session booted; or, for the CESAR, what is in the editor now. */
  restart(): void {
    const { origin, system } = this.#session;
    if (system.name === cesar.name && !origin.isOpened) this.runEditor();
    else this.#replace(bootSession(origin, this.systems), 'Restarted.');
  }

  bootProgram(program: string): void {
    this.#replace(this.#bootBuiltIn(this.#session.system.name, program), `Booted ${program}.`);
  }

  runEditor(options: Origin['scenario']['options'] = this.#session.origin.scenario.options): void {
    this.#replace(bootSession(originOfFiles(this.workspace.files, options), this.systems), 'Restarted.');
  }

  async open(files: readonly NamedFile[]): Promise<void> {
    if (files.length > MAX_FILES) throw new InputError(`at most ${MAX_FILES} files can be opened together`);
    const [main, second] = files.filter((file) => kindOf(file) !== 'program');
    if (main !== undefined && second !== undefined) {
      throw new InputError(`${main.name} and ${second.name} are each a run of their own; open one at a time`);
    }
    if (main === undefined)
      return files.length > 0 ? this.#openPrograms(files.map(programFileOf)) : undefined;
    if (kindOf(main) === 'recording') return this.openRecording(main);
    const edited = this.workspace.files.map((file) => ({ name: file.name, bytes: bytesOf(file) }));
    const scenarios = scenariosIn(main, [...files.filter((file) => file !== main), ...edited], this.systems);
    return this.openScenario(scenarios, 0);
  }

  /** Opens a scenario, or a recording, with the files that the server gathered for it. */
  async openNamed([main, ...loaded]: readonly NamedFile[]): Promise<void> {
    if (main === undefined) return;
    if (kindOf(main) === 'scenario') await this.openScenario(scenariosIn(main, loaded, this.systems), 0);
    else await this.open([main]);
  }

  async openRecording(file: NamedFile, origin?: Origin): Promise<void> {
    const opened = await this.perform(
      `Replaying ${file.name}`,
      openRecordingFile(file, this.systems, origin),
    );
    if (opened === undefined) return;
    this.#replace(opened, `Opened ${file.name}.`);
    // One that the Explore view opens is already explained there.
    if (opened.mark === undefined || origin !== undefined) return;
    this.notices.add('warning', `${opened.mark.property}: ${opened.mark.message}`);
    if (opened.session.system.name === cesar.name) this.#view = 'workbench';
  }

  async openScenario(scenarios: readonly PlannedScenario[], index: number): Promise<void> {
    const scenario = scenarios[index];
    const opened = scenario && (await this.perform(`Running ${scenario.plan.name}`, openScenario(scenario)));
    if (scenario === undefined || opened === undefined) return;
    this.#scenarios = scenarios;
    this.#replace(opened, `Ran ${scenario.plan.name}.`);
  }

  /** Puts files in the editor, and gives the way back. */
  edit(files: readonly ProgramFile[]): () => void {
    const before = this.workspace.files;
    this.workspace.replace(files);
    return () => this.workspace.replace(before);
  }

  #openPrograms(opened: readonly ProgramFile[]): void {
    const files = arranged(withoutOwnImages(opened), this.workspace.files);
    const text = `Loaded ${files.map(({ name }) => name).join(' and ')}.`;
    try {
      const booted = bootSession(originOfFiles(files), this.systems);
      if (files.every(isBlank)) throw new InputError(`${files[0]?.name}: there is no program in it`);
      this.#replace(booted, text, this.edit(files));
      this.#view = 'workbench';
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.notices.add('error', error.message, {
        label: 'Open in the editor to mend it',
        run: () => this.#mend(files),
      });
    }
  }

  #mend(files: readonly ProgramFile[]): void {
    if (this.#sessions.get(cesar.name)?.origin.isOpened)
      this.#replace(this.#bootBuiltIn(cesar.name), 'Opened the editor.');
    this.selectSystem(cesar.name);
    this.notices.add('info', 'The editor has the new files.', { label: 'Undo', run: this.edit(files) });
    this.#view = 'workbench';
  }

  #bootBuiltIn(name: string, program?: string): Opened {
    const scenario = program === undefined ? { system: name } : { system: name, program };
    return bootSession({ name, scenario, files: [] }, this.systems);
  }

  #sessionFor(name: string): Session {
    return this.#sessions.get(name) ?? this.#boot(findSystem(this.systems, name));
  }

  #boot({ name }: System): Session {
    try {
      if (name === cesar.name) return bootSession(originOfFiles(this.workspace.files), this.systems).session;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.notices.add(
        'warning',
        `The programs in the workbench do not load, so the demo is running.\n${error.message}`,
      );
    }
    return this.#bootBuiltIn(name).session;
  }

  #show(session: Session): void {
    this.#session = session;
    this.#sessions.set(session.system.name, session);
    if (session.system.name === cesar.name) this.debugger.attach(session);
  }

  /** Shows a new session, with a way back to the one that it displaces. */
  #replace({ session, warnings }: Opened, text: string, undoMore?: () => void): void {
    const [shown, displaced] = [this.#session, this.#sessions.get(session.system.name)];
    const undo: Notice['action'] = {
      label: 'Undo',
      run: () => {
        undoMore?.();
        if (displaced !== undefined) this.#show(displaced);
        this.#show(shown);
      },
    };
    session.speed = shown.speed;
    this.#show(session);
    this.notices.clear();
    // The editor lists the assembler's warnings itself.
    const told = warnings.filter(
      (warning) => session.origin.isOpened || !/^.*:\d+:\d+: warning: /.test(warning),
    );
    if (told.length > 0) this.notices.add('warning', told.join('\n'));
    this.notices.add('info', text, undo);
  }
}
