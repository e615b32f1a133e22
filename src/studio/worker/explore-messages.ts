/** What the page and the explorer's worker say to each other. */
import type { Exploration } from '../../explore/exploration.ts';
import type { Progress } from '../../explore/search-log.ts';
import type { SearchOptions } from '../../explore/settings.ts';
import type { Text } from '../../messages/phrase.ts';
import type { Origin } from '../files/origin.ts';
import type { ModulesScript } from '../modules/own-systems.ts';

export interface ExploreRequest {
  readonly origin: Origin;
  /** The session's own, so that just what is running gets explored. */
  readonly setup: unknown;
  readonly options: SearchOptions;
  readonly modules: ModulesScript | undefined;
}

export type ExploreOrder = 'cancel' | 'tell more';

export type ExploreReply =
  | { readonly progress: Progress }
  | { readonly exploration: Exploration; readonly endingsTold: number }
  | { readonly error: Text };
