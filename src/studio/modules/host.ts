/** What the script of a user's modules and the page that runs it agree on. The command uses this too. */
import type { Text } from '../../messages/phrase.ts';

export const MODULES_PATH = 'modules.js';

/** The name of a global, through which they meet. */
export const MODULES_HOST = 'keyloomModules';

export interface ModulesHost {
  readonly xstate: object;
  isSystem(this: void, value: unknown): boolean;
  /** The script sets one of these: its systems and its `{machine, ...options}`, or what it threw. */
  exported?: readonly unknown[];
  failure?: string;
  /** By system: what only Node can check of it. The command has looked, and the script passes that on. */
  unseen?: Readonly<Record<string, readonly Text[]>>;
}
