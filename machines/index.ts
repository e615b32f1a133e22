import type { System } from '../src/engine/system.ts';

export const systems: readonly System[] = [];
