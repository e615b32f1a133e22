import type { System } from '../src/engine/system.ts';
import { cesar } from './cesar/system.ts';

export const systems: readonly System[] = [cesar];
