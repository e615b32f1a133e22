/** Checks the editor's kernel against an assignment, and opens what is wrong in the debugger. */
import {
  type CheckOptions,
  checkAssignment,
  recordMiss,
} from '../../../../machines/cesar/assignments/check.ts';
import type { CheckRequest } from '../../../../machines/cesar/assignments/plans.ts';
import type { Report, Verdict } from '../../../../machines/cesar/assignments/report.ts';
import type { Finding } from '../../../engine/result.ts';
import type { Language } from '../../../messages/phrase.ts';
import type { NamedFile } from '../../files/kinds.ts';
import { language, t } from '../../language.ts';
import type { Work } from '../../session/work.ts';
import type { Studio } from '../../studio.ts';
import { roleOf } from './arrangement.ts';
import { AssignmentChoice } from './assignment-choice.ts';
import { startOfLastCall } from './last-call.ts';
import { say } from './phrases.ts';
import { bytesOf, isSameProgram, type ProgramFile, rangeOf } from './program-files.ts';
import type { Sources } from './sources.ts';

/** The likeliest to be what is handed in come first. */
const SUBMITTED_ROLES = ['kernel', 'oldKernel', 'whole', 'alone', 'application'];

export interface Checked {
  readonly report: Report;
  /** The assignment's `identity`. */
  readonly assignment: unknown;
  readonly file: ProgramFile;
  /** Whether that is the editor's file, and not one that came in a recording. */
  readonly isOwn: boolean;
  readonly language: Language;
  readonly request: CheckRequest;
  /** By its message, the requirement in whose run a finding was first seen. */
  readonly seenIn: ReadonlyMap<string, number>;
}

export class Assignment {
  readonly choice: AssignmentChoice;
  checked: Checked | undefined;
  /** The file to check, where the user has chosen one. */
  submittedName: string | undefined;
  readonly #studio: Studio;
  readonly #sources: Sources;

  constructor(studio: Studio, sources: Sources) {
    this.#studio = studio;
    this.#sources = sources;
    this.choice = new AssignmentChoice(studio.store);
  }

  get submitted(): ProgramFile | undefined {
    const { files } = this.#sources;
    const rank = (file: ProgramFile): number => SUBMITTED_ROLES.indexOf(roleOf(file));
    return (
      files.find(({ name }) => name === this.submittedName) ??
      files.toSorted((one, other) => rank(one) - rank(other))[0]
    );
  }

  /** Whether the report is of another program, assignment or language than those on view. */
  get isStale(): boolean {
    const { checked, submitted } = this;
    if (checked === undefined || submitted === undefined) return false;
    return (
      checked.assignment !== this.choice.identity ||
      checked.language !== language() ||
      !isSameProgram(checked.file, submitted)
    );
  }

  /** As `AssignmentChoice.open`. The last report goes with the assignment that it was of. */
  open(file: NamedFile, others: readonly NamedFile[]): boolean {
    const hasDisplaced = this.choice.open(file, others);
    this.checked = undefined;
    return hasDisplaced;
  }

  async check(): Promise<void> {
    const file = this.submitted;
    if (file === undefined) return;
    const checked = await this.#studio.tasks.perform(say.checking({ name: file.name }), this.#checking(file));
    this.checked = checked ?? this.checked;
  }

  async openMiss(verdict: Verdict): Promise<void> {
    const text = this.checked && recordMiss(this.checked.request, verdict);
    if (text === undefined) return;
    const isOwn = this.checked?.isOwn;
    const session = await this.#studio.opener.openRecording({
      name: t(say.missFile({ number: verdict.index + 1 })),
      bytes: new TextEncoder().encode(text),
    });
    if (session === undefined) return;
    // The run is of the editor's kernel, even if that has been edited since.
    if (isOwn) this.#sources.dismissGuests();
    const startUs = startOfLastCall(session, this.#sources.map);
    if (startUs === undefined) return;
    session.seekTime(startUs);
    session.pause(say.atLastCall());
  }

  async openFinding({ kind, message, atUs }: Finding): Promise<void> {
    const index = this.checked?.seenIn.get(message);
    if (index === undefined) return;
    await this.openMiss({
      index,
      name: kind,
      points: 0,
      miss: { message, steps: [], findings: [], shownBy: { index, atUs } },
    });
  }

  *#checking(file: ProgramFile): Work<Checked> {
    const assignment = this.choice.identity;
    const isOwn = this.#sources.guests === undefined;
    const seenIn = new Map<string, number>();
    const request: CheckRequest & CheckOptions = {
      ...this.choice.request,
      submission: [{ name: file.name, bytes: bytesOf(file), range: rangeOf(file) }],
      language: language(),
      onResult: (index, { findings = [] }) =>
        findings.forEach(({ message }) => seenIn.has(message) || seenIn.set(message, index)),
    };
    const startMs = performance.now();
    const slices = checkAssignment(request, { elapsedMs: () => performance.now() - startMs });
    for (;;) {
      const slice = slices.next();
      if (slice.done)
        return {
          report: slice.value,
          assignment,
          file,
          isOwn,
          language: request.language ?? 'en',
          request,
          seenIn,
        };
      yield slice.value.done / slice.value.total;
    }
  }
}
