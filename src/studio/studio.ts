/** All that the page shows and can do, with no reference to the page. Views read it, and change it through `act`. */
import { Subject } from 'rxjs';
import { z } from 'zod';
import { InputError, textOf } from '../engine/errors.ts';
import type { Input } from '../engine/input.ts';
import { findSystem, type System } from '../engine/system.ts';
import { join, type Text } from '../messages/phrase.ts';
import type { Recording } from '../recording/reader.ts';
import { type NamedFile, type ProgramKind, sortFiles } from './files/kinds.ts';
import {
  bootSession,
  type Opened,
  type PlannedScenario,
  readRecording,
  recordRun,
  scenariosIn,
} from './files/open.ts';
import type { Origin } from './files/origin.ts';
import { originOfRecording } from './files/recorded-origin.ts';
import type { Computer, ComputerView, Extension, ProgramEditor } from './machines/computer.ts';
import { type Guide, plainGuide } from './machines/guide.ts';
import type { ModulesScript } from './modules/own-systems.ts';
import { Notices } from './notices.ts';
import { fewOf, say } from './phrases.ts';
import type { Session } from './session/session.ts';
import { Speedometer } from './session/speedometer.ts';
import type { Work } from './session/work.ts';
import { showRun } from './show-run.ts';
import { Setting, type Store } from './store.ts';
import { Task } from './task.ts';

export type View = Omit<ComputerView, 'render'> & Partial<ComputerView>;

/** A computer's own views go between these and the big screen. */
const CHARTS: View = { id: 'charts', title: say.charts() };
const COMMON_VIEWS: readonly View[] = [
  CHARTS,
  { id: 'wiring', title: say.wiring() },
  { id: 'sequence', title: say.sequence() },
  { id: 'explore', title: say.explore() },
];
const BIG_SCREEN: View = { id: 'screen', title: say.screen() };

/** Leaves time in each frame for drawing and for input. */
const WORK_PER_FRAME_MS = 16;

export interface StudioParts {
  readonly systems: readonly System[];
  readonly computers: readonly Computer<Studio>[];
  readonly store: Store;
  readonly firstSystem: string;
  /** The user's modules, from which some of the systems come. */
  readonly modules?: ModulesScript;
}

export class Studio {
  readonly systems: readonly System[];
  readonly store: Store;
  readonly modules: ModulesScript | undefined;
  readonly notices = new Notices();
  readonly changes = new Subject<void>();
  /** The id of the view that was asked for, which the system on view may not have. */
  view = CHARTS.id;
  /** By system: the actor whose chart was asked for. */
  readonly charted = new Map<string, string>();
  readonly #computers: StudioParts['computers'];
  readonly #extensions: ReadonlyMap<string, Extension | undefined>;
  readonly #speed: Setting<number>;
  #speedometer = new Speedometer();
  #session: Session;
  /** The latest of each system, so that looking at another loses nothing. */
  readonly #sessions = new Map<string, Session>();
  #task: Task | undefined;
  readonly #background = new Set<Task>();
  #advancedMs: number | undefined;
  #scenarios: readonly PlannedScenario[] = [];

  constructor({ systems, computers, store, firstSystem, modules }: StudioParts) {
    this.modules = modules;
    this.systems = systems;
    this.store = store;
    this.#computers = computers;
    this.#speed = new Setting(store, 'speed', z.number().positive(), 1);
    this.#extensions = new Map(computers.map(({ name, extend }) => [name, extend?.(this)]));
    this.#session = this.#sessionFor(firstSystem);
    this.#show(this.#session);
  }

  get session(): Session {
    return this.#session;
  }

  /** What the user is waiting for. */
  get task(): Task | undefined {
    return this.#task;
  }

  get tasks(): Task[] {
    return [...this.#background, ...(this.#task ? [this.#task] : [])];
  }

  /** What the computer on view has brought. */
  get extension(): Extension | undefined {
    return this.#extensions.get(this.#session.system.name);
  }

  get editors(): ProgramEditor[] {
    return [...this.#extensions.values()].flatMap((extension) => extension?.editor ?? []);
  }

  get programKinds(): ProgramKind[] {
    return this.editors.map(({ kind }) => kind);
  }

  get views(): View[] {
    return [
      ...COMMON_VIEWS,
      ...(this.extension?.views ?? []),
      ...(this.guideOf().isModel ? [] : [BIG_SCREEN]),
    ];
  }

  get shownView(): View {
    return this.views.find(({ id }) => id === this.view) ?? CHARTS;
  }

  get debuggerView(): View | undefined {
    return this.views.find(({ isDebugger }) => isDebugger);
  }

  /** All the scenarios of the file that the session came from, if it came from one. */
  get scenarios(): readonly PlannedScenario[] {
    return this.#scenarios.some(({ origin }) => origin === this.#session.origin) ? this.#scenarios : [];
  }

  get hasUnbootedEdits(): boolean {
    return this.extension?.editor?.hasUnbootedEdits ?? false;
  }

  /** Whether time passes, so that the page has frames to draw. It waits while a task has the processor. */
  get isRunning(): boolean {
    return this.#session.mode === 'running' && this.#task === undefined;
  }

  get reachedSpeed(): number | undefined {
    return this.isRunning ? this.#speedometer.speed : undefined;
  }

  setSpeed(speed: number): void {
    this.#session.speed = this.#speed.value = speed;
    this.#speedometer = new Speedometer();
  }

  guideOf(system: System = this.#session.system): Guide {
    return this.#computers.find(({ name }) => name === system.name)?.guide ?? plainGuide(system);
  }

  /** Does something for the user. What goes wrong becomes a notice. */
  act(work: () => unknown): void {
    const fail = (error: unknown): void => this.notices.add('error', textOf(error));
    try {
      const outcome = work();
      if (outcome instanceof Promise) void outcome.catch(fail).finally(() => this.changes.next());
    } catch (error) {
      fail(error);
    }
    this.#advancedMs = this.isRunning ? (this.#advancedMs ?? performance.now()) : undefined;
    this.changes.next();
  }

  /** Brings a running session up to the present, for a frame. */
  advance(): void {
    if (!this.isRunning) return;
    const session = this.#session;
    const [nowMs, startUs] = [performance.now(), session.world.nowUs];
    const hostMs = nowMs - (this.#advancedMs ?? nowMs);
    this.#advancedMs = nowMs;
    this.act(() => {
      try {
        session.advance(hostMs, () => performance.now() - nowMs > WORK_PER_FRAME_MS);
        this.#speedometer.count(hostMs, session.world.nowUs - startUs);
      } catch (error) {
        session.pause(say.cannotGoOn());
        throw error;
      }
    });
  }

  /** Undefined if it was cancelled, as it is by the next one. One in the background neither waits nor stops another. */
  async perform<Value>(
    label: Text,
    work: Work<Value>,
    { isBackground = false } = {},
  ): Promise<Value | undefined> {
    const task = new Task(label);
    if (isBackground) this.#background.add(task);
    else {
      this.#task?.cancel();
      this.#task = task;
    }
    try {
      return await task.run(work, () => this.changes.next());
    } finally {
      this.#background.delete(task);
      if (this.#task === task) this.#task = undefined;
    }
  }

  send(input: Input, gapUs?: number): void {
    const session = this.#session;
    // At its own moment, since frames fall in step with a 10 ms timer and would keep hitting its handler.
    if (session.waitingInputs === 0) this.advance();
    session.send(input, gapUs);
    // A debugger steps by instruction, so it shows the key in the processor's registers, not on its way.
    if (this.shownView.isDebugger && session.mode === 'paused') session.runTo(session.world.nowUs);
  }

  selectSystem(name: string): void {
    this.#show(this.#sessionFor(name));
  }

  /** Boots what the session booted; or what is in the editor now, if that is where it came from. */
  restart(): void {
    const { origin } = this.#session;
    const editor = origin.isOpened && !this.hasUnbootedEdits ? undefined : this.extension?.editor;
    this.replace(bootSession(editor?.origin() ?? origin, this.systems), say.restarted());
  }

  bootProgram(program: string): void {
    const { name } = this.#session.system;
    const editor = this.extension?.editor;
    const opened = editor ? bootSession(editor.origin(), this.systems) : this.#bootBuiltIn(name, program);
    this.replace(opened, say.booted({ program }));
  }

  /** `loaded` are the files that these name, if the command has gathered them. */
  async open(
    given: readonly NamedFile[],
    { loaded = [] as readonly NamedFile[], isRepeat = false } = {},
  ): Promise<void> {
    const { kind, files, skipped } = sortFiles(given, this.programKinds);
    const [main, ...others] = files;
    if (kind === 'recording') await this.openRecording(main);
    else if (kind === 'scenario') {
      const loadable = [...loaded, ...others, ...this.editors.flatMap((editor) => editor.files)];
      await this.openScenario(scenariosIn(main, loadable, this.systems), 0);
    } else this.editors.find((editor) => editor.kind === kind)?.open([...files, ...loaded], isRepeat);
    if (skipped.length > 0)
      this.notices.add('info', say.skipped({ names: fewOf(skipped.map(({ name }) => name)) }));
  }

  /** `origin` is given when it is known, as it is for a counterexample that has just been found. */
  async openRecording(file: NamedFile, origin?: Origin): Promise<Session | undefined> {
    const originOf = (recording: Recording): Origin =>
      origin ??
      originOfRecording(
        recording,
        this.#extensions.get(recording.system.name)?.editor?.programsIn(recording),
      );
    const unplayed = await this.perform(
      say.replaying({ name: file.name }),
      readRecording(file, this.systems, originOf),
    );
    const session = unplayed && (await showRun(this, unplayed, say.opened({ name: file.name })));
    const isCounterexample = session?.branches[0]?.landmarks.some((landmark) => 'mark' in landmark);
    if (isCounterexample && origin === undefined) this.view = this.debuggerView?.id ?? this.view;
    return session;
  }

  async openScenario(scenarios: readonly PlannedScenario[], index: number): Promise<void> {
    const scenario = scenarios[index];
    if (scenario === undefined) return;
    const { name } = scenario.plan;
    const unplayed = await this.perform(say.running({ name }), recordRun(scenario));
    if (unplayed === undefined) return;
    this.#scenarios = scenarios;
    await showRun(this, unplayed, say.ran({ name }));
  }

  /** Shows a new session, with a way back to the one that it displaces. */
  replace({ session, warnings }: Opened, text: Text, undoMore?: () => void): void {
    const [shown, displaced] = [this.#session, this.#sessions.get(session.system.name)];
    const run = (): void => {
      undoMore?.();
      if (displaced !== undefined) this.#show(displaced);
      this.#show(shown);
    };
    this.#show(session);
    this.notices.clear();
    const told = this.extension?.editor?.unlisted(warnings) ?? warnings;
    if (told.length > 0) this.notices.add('warning', join(told, '\n'));
    this.notices.add('info', text, { label: say.undo(), run });
  }

  #bootBuiltIn(name: string, program?: string): Opened {
    const { options } = this.guideOf(findSystem(this.systems, name));
    const scenario = { system: name, ...(program !== undefined && { program }), ...(options && { options }) };
    return bootSession({ name, scenario, files: [] }, this.systems);
  }

  #sessionFor(name: string): Session {
    return this.#sessions.get(name) ?? this.#boot(findSystem(this.systems, name));
  }

  #boot({ name }: System): Session {
    try {
      const origin = this.#extensions.get(name)?.editor?.origin();
      if (origin !== undefined) return bootSession(origin, this.systems).session;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.notices.add('warning', say.editorDoesNotLoad({ why: textOf(error) }));
    }
    return this.#bootBuiltIn(name).session;
  }

  #show(session: Session): void {
    this.#session = session;
    this.#sessions.set(session.system.name, session);
    this.#speedometer = new Speedometer();
    session.speed = this.#speed.value;
    if (this.guideOf().isModel && session.isUntouched && session.mode === 'running') session.pause();
    this.extension?.editor?.attach(session);
  }
}
