/** Takes the files that the user hands over to where they belong: a run of their own, or an editor. */
import type { System } from '../engine/system.ts';
import type { Recording } from '../recording/reader.ts';
import { type NamedFile, type ProgramKind, sortFiles } from './files/kinds.ts';
import { type PlannedScenario, readRecording, recordRun, scenariosIn } from './files/open.ts';
import type { Origin } from './files/origin.ts';
import { originOfRecording } from './files/recorded-origin.ts';
import type { ProgramEditor } from './machines/computer.ts';
import type { Notices } from './notices.ts';
import { fewOf, say } from './phrases.ts';
import type { Session } from './session/session.ts';
import { type Shell, showRun } from './show-run.ts';
import type { View } from './view-list.ts';

interface OpeningShell extends Shell {
  readonly systems: readonly System[];
  readonly session: Session;
  readonly notices: Notices;
  readonly editors: readonly ProgramEditor[];
  readonly programKinds: readonly ProgramKind[];
  readonly debuggerView: View | undefined;
  view: string;
  editorOf(system: string): ProgramEditor | undefined;
}

export class Opener {
  readonly #studio: OpeningShell;
  #scenarios: readonly PlannedScenario[] = [];

  constructor(studio: OpeningShell) {
    this.#studio = studio;
  }

  /** All the scenarios of the file that the session came from, if it came from one. */
  get scenarios(): readonly PlannedScenario[] {
    return this.#scenarios.some(({ origin }) => origin === this.#studio.session.origin)
      ? this.#scenarios
      : [];
  }

  /** `loaded` are the files that these name, if the command has gathered them. */
  async open(
    given: readonly NamedFile[],
    { loaded = [] as readonly NamedFile[], isRepeat = false } = {},
  ): Promise<void> {
    const studio = this.#studio;
    const { kind, files, skipped } = sortFiles(given, studio.programKinds);
    const [main, ...others] = files;
    if (kind === 'recording') await this.openRecording(main);
    else if (kind === 'scenario') {
      const loadable = [...loaded, ...others, ...studio.editors.flatMap((editor) => editor.files)];
      await this.openScenario(scenariosIn(main, loadable, studio.systems), 0);
    } else studio.editors.find((editor) => editor.kind === kind)?.open([...files, ...loaded], isRepeat);
    if (skipped.length > 0)
      studio.notices.add('info', say.skipped({ names: fewOf(skipped.map(({ name }) => name)) }));
  }

  /** `origin` is given when it is known, as it is for a counterexample that has just been found. */
  async openRecording(file: NamedFile, origin?: Origin): Promise<Session | undefined> {
    const studio = this.#studio;
    const originOf = (recording: Recording): Origin =>
      origin ?? originOfRecording(recording, studio.editorOf(recording.system.name)?.programsIn(recording));
    const unplayed = await studio.tasks.perform(
      say.replaying({ name: file.name }),
      readRecording(file, studio.systems, originOf),
    );
    const session = unplayed && (await showRun(studio, unplayed, say.opened({ name: file.name })));
    const isCounterexample = session?.branches[0]?.landmarks.some((landmark) => 'mark' in landmark);
    if (isCounterexample && origin === undefined) studio.view = studio.debuggerView?.id ?? studio.view;
    return session;
  }

  async openScenario(scenarios: readonly PlannedScenario[], index: number): Promise<void> {
    const studio = this.#studio;
    const scenario = scenarios[index];
    if (scenario === undefined) return;
    const { name } = scenario.plan;
    const unplayed = await studio.tasks.perform(say.running({ name }), recordRun(scenario));
    if (unplayed === undefined) return;
    this.#scenarios = scenarios;
    await showRun(studio, unplayed, say.ran({ name }));
  }
}
