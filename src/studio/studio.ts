/** Which run and which view are on show, with no reference to the page. Views read it, and change it through `act`. */
import { Subject } from 'rxjs';
import { InputError, textOf } from '../engine/errors.ts';
import type { Input } from '../engine/input.ts';
import { findSystem, type System } from '../engine/system.ts';
import { join, type Text } from '../messages/phrase.ts';
import type { NamedFile, ProgramKind } from './files/kinds.ts';
import { bootSession, type Opened } from './files/open.ts';
import type { Computer, Extension, ProgramEditor } from './machines/computer.ts';
import { type Guide, plainGuide } from './machines/guide.ts';
import type { ModulesScript } from './modules/own-systems.ts';
import { Notices } from './notices.ts';
import { Opener } from './opener.ts';
import { Pacer } from './pacer.ts';
import { say } from './phrases.ts';
import type { Session } from './session/session.ts';
import type { Store } from './store.ts';
import { Tasks } from './task.ts';
import { CHARTS, type View, viewsOf } from './view-list.ts';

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
  readonly tasks = new Tasks(() => this.changes.next());
  readonly opener: Opener = new Opener(this);
  readonly pacer: Pacer;
  /** The id of the view that was asked for, which the system on view may not have. */
  view = CHARTS.id;
  /** By system: the actor whose chart was asked for. */
  readonly charted = new Map<string, string>();
  readonly #computers: StudioParts['computers'];
  readonly #extensions: ReadonlyMap<string, Extension | undefined>;
  #session: Session;
  /** The latest of each system, so that looking at another loses nothing. */
  readonly #sessions = new Map<string, Session>();

  constructor({ systems, computers, store, firstSystem, modules }: StudioParts) {
    this.modules = modules;
    this.systems = systems;
    this.store = store;
    this.#computers = computers;
    this.pacer = new Pacer(this);
    this.#extensions = new Map(computers.map(({ name, extend }) => [name, extend?.(this)]));
    this.#session = this.#sessionFor(firstSystem);
    this.#show(this.#session);
  }

  get session(): Session {
    return this.#session;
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
    return viewsOf(this.guideOf(), this.extension?.views);
  }

  get shownView(): View {
    return this.views.find(({ id }) => id === this.view) ?? CHARTS;
  }

  get debuggerView(): View | undefined {
    return this.views.find(({ isDebugger }) => isDebugger);
  }

  get hasUnbootedEdits(): boolean {
    return this.extension?.editor?.hasUnbootedEdits ?? false;
  }

  /** Whether time passes, so that the page has frames to draw. It waits while a task has the processor. */
  get isRunning(): boolean {
    return this.#session.mode === 'running' && this.tasks.awaited === undefined;
  }

  editorOf(system: string): ProgramEditor | undefined {
    return this.#extensions.get(system)?.editor;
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
    this.pacer.follow();
    this.changes.next();
  }

  send(input: Input, gapUs?: number): void {
    const session = this.#session;
    // At its own moment, since frames fall in step with a 10 ms timer and would keep hitting its handler.
    if (session.waitingInputs === 0) this.pacer.advance();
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

  open(files: readonly NamedFile[], options?: Parameters<Opener['open']>[1]): Promise<void> {
    return this.opener.open(files, options);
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
      const origin = this.editorOf(name)?.origin();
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
    this.pacer.attach(session);
    if (this.guideOf().isModel && session.isUntouched && session.mode === 'running') session.pause();
    this.extension?.editor?.attach(session);
  }
}
