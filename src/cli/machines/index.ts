import type { MachineCommands } from '../command.ts';
import { cesar } from './cesar/index.ts';

/** The computers that bring commands of their own. */
export const machines: readonly MachineCommands[] = [cesar];
