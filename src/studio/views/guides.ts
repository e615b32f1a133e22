/** How each system is introduced. One that is not listed gets a plain introduction. */
import type { System } from '../../engine/system.ts';

export interface Guide {
  readonly label: string;
  readonly tryThis: string;
  /** Keys worth racing, for the explorer. */
  readonly keys: string;
  readonly before?: string;
  readonly signals?: readonly string[];
  /** The chart that is shown first. */
  readonly component?: string;
  /** Lamps to show before they have first been lit. */
  readonly lamps?: readonly string[];
}

const GUIDES: Readonly<Record<string, Guide>> = {
  cesar: {
    label: 'CESAR',
    component: 'cpu',
    tryThis:
      'Type a word and press Enter. Then drag the timeline back, or set a breakpoint in the Workbench.',
    keys: 'a',
  },
  opd: {
    label: 'One Per Desk',
    signals: ['suspend'],
    before: '2',
    component: 'pad',
    tryThis: 'Press 2 and type a message. Then send suspend and resume, and watch the chart follow.',
    keys: 'ab',
  },
  pi: {
    label: 'Baking Pi',
    lamps: ['OK'],
    tryThis: 'Type ok on and press Enter, to light the LED. Then drag the timeline back, or choose the tour.',
    keys: 'ab<Enter>',
  },
  textvideo: {
    label: 'TextVideo',
    tryThis: 'Type colours, or mode 1, and press Enter. Then drag the timeline back and type something else.',
    keys: 'ab',
  },
  cpm: {
    label: 'CP/M',
    component: 'inline',
    tryThis: 'Type 3 and Enter, then a line. Edit it with BS, Ctrl+R and Ctrl+X, and drag the timeline back.',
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
