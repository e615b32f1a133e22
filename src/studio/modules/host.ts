/** What the script of a user's modules and the page that runs it agree on. The command uses this too. */
export const MODULES_PATH = 'modules.js';

/** The name of a global, through which they meet. */
export const MODULES_HOST = 'keyloomModules';

export interface ModulesHost {
  readonly xstate: object;
  isSystem(this: void, value: unknown): boolean;
  /** The script sets one of these: its systems and its `{machine, ...options}`, or what it threw. */
  exported?: readonly unknown[];
  failure?: string;
}
