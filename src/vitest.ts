/** `import 'keyloom/vitest'` gives Vitest's `expect` two matchers for what `explore` returns. */
// The bare import stays in the declarations, where the augmentation below needs it.
import 'vitest';
import { expect } from 'vitest';
import { type Exploration, formatExploration, isCutShort } from './explore/exploration.ts';

import { suggest } from './text/suggest.ts';

export interface ExplorationMatchers {
  /** No violation, and every ordering covered. A random strategy needs `allowIncomplete`. */
  toHoldInEveryOrdering(options?: { readonly allowIncomplete?: boolean }): void;
  /** Some ordering breaks this property. Under `not`, a search that stopped short fails too; a sample does not. */
  toViolate(property: string): void;
}

declare module 'vitest' {
  // Its type parameters differ from one Vitest to the next. They have defaults, so they may be left out.
  interface Matchers extends ExplorationMatchers {}
}

function checked(received: unknown): Exploration {
  const exploration = received as Exploration | null | undefined;
  if (Array.isArray(exploration?.stoppedBy)) return exploration;
  throw new TypeError(
    received instanceof Promise
      ? 'this matcher takes a report, not a promise of one: write await exploreMachine(...)'
      : 'this matcher takes what explore(...) returns',
  );
}

function verdict(
  pass: boolean,
  claim: string,
  exploration: Exploration,
): { pass: boolean; message: () => string } {
  const expected = `expected "${exploration.name}" ${pass ? 'not ' : ''}to ${claim}`;
  return { pass, message: () => `${expected}\n\n${formatExploration(exploration)}\n` };
}

expect.extend({
  toHoldInEveryOrdering(received: unknown, { allowIncomplete = false } = {}) {
    const exploration = checked(received);
    return verdict(
      exploration.ok && (exploration.complete || allowIncomplete),
      'hold in every ordering',
      exploration,
    );
  },
  toViolate(received: unknown, name: string) {
    const exploration = checked(received);
    const isViolated = exploration.violations.some(({ property }) => property === name);
    if (this.isNot && !isViolated && exploration.checked?.includes(name) === false)
      throw new TypeError(`there is no property "${name}" to violate. ${suggest(name, exploration.checked)}`);
    if (this.isNot && isCutShort(exploration) && !isViolated)
      return verdict(true, `violate "${name}", but the search stopped too soon to tell`, exploration);
    return verdict(isViolated, `violate "${name}"`, exploration);
  },
});
