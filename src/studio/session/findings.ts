import { type Fault, wordFault } from '../../check/fault.ts';
import type { Language, Text } from '../../messages/phrase.ts';
import type { Mark } from '../../recording/format.ts';
import { onceEach } from '../once-each.ts';
import type { Branch } from './branch.ts';
import type { Landmark } from './journal.ts';
import { say } from './phrases.ts';

/** Something wrong in a run, which stays on view beside the panes that explain it. */
export interface Finding {
  /** The property's name, or what else heads it. */
  readonly kind: Text;
  readonly message: Text;
  /** The moment that matters, and the history that it is in. */
  readonly atUs: number;
  readonly branch: Branch;
  readonly windows?: Mark['windows'];
}

/** Explaining a fault may take a replay, and findings are drawn with every frame. */
const wordingOf = onceEach(
  (fault: Fault): Record<Language, string> => ({ en: wordFault(fault, 'en'), pt: wordFault(fault, 'pt') }),
);

const notes = new WeakMap<readonly Landmark[], Finding[]>();

/** What an opened recording says went wrong in it, with its mark first. */
function noted(branch: Branch): Finding[] {
  const { landmarks } = branch;
  const known = notes.get(landmarks);
  if (known !== undefined) return known;
  const marks = landmarks.flatMap((one) => ('mark' in one ? one.mark : []));
  const others = landmarks.flatMap((one) => {
    if ('finding' in one) return one.finding;
    return 'failure' in one ? { kind: say.failure(), message: one.failure, atUs: one.atUs } : [];
  });
  const all = [
    ...marks.map(({ property, message, focusUs, windows }) => ({
      kind: property,
      message,
      atUs: focusUs,
      windows,
    })),
    ...others.filter(({ message }) => !marks.some((mark) => mark.message.includes(message))),
  ].map((finding) => ({ ...finding, branch }));
  notes.set(landmarks, all);
  return all;
}

/**
 * The notes of the recording that was opened, if one was, and what the checks have seen on the branch on view.
 * Where both tell of one thing, the checks' words are taken, since they are in the reader's language.
 */
export function findingsOf(opened: Branch, shown: Branch): Finding[] {
  const written = opened.isSealed ? noted(opened) : [];
  const isToldBy = ({ kind, atUs, message }: Finding, fault: Fault): boolean =>
    (kind === fault.property && atUs === fault.focusUs) ||
    Object.values<Text>(wordingOf(fault)).includes(message);
  const seen = shown.faults.map((fault) => ({
    kind: fault.property,
    message: say.worded(wordingOf(fault)),
    atUs: fault.focusUs,
    branch: shown,
  }));
  const told = written.map((one) => seen[shown.faults.findIndex((fault) => isToldBy(one, fault))] ?? one);
  return [...new Set([...told, ...seen])];
}
