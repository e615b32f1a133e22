/** How each system is introduced. One that is not listed gets a plain introduction. */
import type { System } from '../../engine/system.ts';

export interface Guide {
  readonly label: string;
  readonly tryThis: string;
  /** Keys worth racing, for the explorer. */
  readonly keys: string;
  /** Lamps to show before they have first been lit. */
  readonly lamps?: readonly string[];
}

const GUIDES: Readonly<Record<string, Guide>> = {
  cesar: {
    label: 'CESAR',
    tryThis:
      'Type a word and press Enter. Then drag the timeline back, or set a breakpoint in the Workbench.',
    keys: 'a',
  },
  opd: {
    label: 'One Per Desk',
    tryThis:
      'Type, press suspend and watch the charts follow. Then drag the timeline back and type something else.',
    keys: 'ab',
  },
  pi: {
    label: 'Baking Pi',
    lamps: ['OK'],
    tryThis: 'Type help, or ok on, and press Enter. Then drag the timeline back and type something else.',
    keys: 'ab<Enter>',
  },
  textvideo: {
    label: 'TextVideo',
    tryThis: 'Type, and watch the driver’s chart. Then drag the timeline back and type something else.',
    keys: 'ab',
  },
  cpm: {
    label: 'CP/M',
    tryThis: 'Type a line, and edit it with BS, Ctrl+R and Ctrl+X. Then drag the timeline back.',
    keys: 'ab<Enter>',
  },
};

export function guideOf({ name, title }: System): Guide {
  return (
    GUIDES[name] ?? {
      label: title,
      tryThis: 'Type. Then drag the timeline back and type something else.',
      keys: 'a',
    }
  );
}
