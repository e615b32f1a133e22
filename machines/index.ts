import type { System } from '../src/engine/system.ts';
import { cesar } from './cesar/system.ts';
import { cpm } from './cpm/system.ts';
import { opd } from './opd/system.ts';
import { pi } from './pi/system.ts';
import { textvideo } from './textvideo/system.ts';

export const systems: readonly System[] = [cesar, opd, pi, textvideo, cpm];
