import type { MachineCommands } from '../command.ts';
import { cesar } from './cesar/index.ts';
import { opd } from './opd/index.ts';

/** The computers that bring commands or keys of their own. */
export const machines: readonly MachineCommands[] = [cesar, opd];
