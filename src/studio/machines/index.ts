/** The computers that bring parts to the studio. A system that is not here gets a plain guide. */
import type { Studio } from '../studio.ts';
import { cesar } from './cesar/index.tsx';
import type { Computer } from './computer.ts';
import { cpm } from './cpm/index.ts';
import { opd } from './opd/index.tsx';
import { pi } from './pi/index.ts';
import { textvideo } from './textvideo/index.ts';

export const computers: readonly Computer<Studio>[] = [cesar, opd, pi, textvideo, cpm];
