import type { Text } from '../../messages/phrase.ts';
import type { Landmark } from './branch.ts';

/** Something wrong in a run, which stays on view beside the panes that explain it. */
export interface Finding {
  /** The property's name, or what else heads it. */
  readonly kind: Text;
  readonly message: Text;
  /** The moment that matters. */
  readonly atUs: number;
}

/** What a recording says went wrong in it. */
export function findingsAmong(landmarks: readonly Landmark[]): Finding[] {
  return landmarks.flatMap((landmark) => {
    if ('failure' in landmark) return [{ kind: 'failure', message: landmark.failure, atUs: landmark.atUs }];
    if (!('mark' in landmark)) return [];
    const { property, message, focusUs } = landmark.mark;
    return [{ kind: property, message, atUs: focusUs }];
  });
}
