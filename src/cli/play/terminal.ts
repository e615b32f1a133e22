import { emitKeypressEvents, type Interface, type Key } from 'node:readline';
import { CSI, RESET, SHOW_CURSOR } from '../../display/ansi.ts';
import { isDumbTerminal } from '../output.ts';
import type { TerminalSize } from './view.ts';

// The alternate screen, with no wrapping; and the way back, with the cursor's own shape.
const TAKE_OVER = `${CSI}?1049h${CSI}?7l`;
const GIVE_BACK = `${RESET}${CSI}0 q${CSI}?7h${SHOW_CURSOR}${CSI}?1049l`;

const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGBREAK'] as const;

/** How long a lone Esc waits to see whether it starts an arrow key's sequence. */
const ESCAPE_TIMEOUT_MS = 40;

export interface TerminalListener {
  key(press: Key): void;
  /** What was drawn is gone, as after the process was stopped and continued. */
  wiped(): void;
  /** A signal came, or the terminal went away. */
  ended(signal: NodeJS.Signals): void;
}

/** The user's terminal in raw mode. It is given back on every way out of the process. */
export class Terminal {
  readonly #undo: (() => void)[] = [];
  #isTaken = false;

  constructor(listener: TerminalListener) {
    const { stdin, stdout } = process;
    const listen = (
      source: NodeJS.EventEmitter,
      event: string,
      handler: (text: string, press: Key) => void,
    ): void => {
      source.on(event, handler);
      this.#undo.push(() => source.off(event, handler));
    };
    emitKeypressEvents(stdin, { escapeCodeTimeout: ESCAPE_TIMEOUT_MS } as unknown as Interface);
    listen(stdin, 'keypress', (_, press) => listener.key(press));
    listen(stdin, 'end', () => listener.ended('SIGHUP'));
    // These stay, because a terminal that has gone also fails the writes that give it back.
    for (const stream of [stdin, stdout]) stream.on('error', () => listener.ended('SIGHUP'));
    for (const signal of ENDING_SIGNALS) listen(process, signal, () => listener.ended(signal));
    listen(process, 'exit', () => this.#giveBack());
    listen(process, 'SIGTSTP', () => {
      this.#giveBack();
      process.kill(process.pid, 'SIGSTOP');
    });
    listen(process, 'SIGCONT', () => {
      this.#take();
      listener.wiped();
    });
    this.#take();
  }

  get size(): TerminalSize {
    return { rows: process.stdout.rows || 24, columns: process.stdout.columns || 80 };
  }

  write(text: string): void {
    if (text !== '') process.stdout.write(text);
  }

  close(): void {
    this.#giveBack();
    for (const undo of this.#undo.splice(0)) undo();
    process.stdin.pause();
  }

  #take(): void {
    this.#isTaken = true;
    process.stdin.setRawMode(true);
    if (!isDumbTerminal()) this.write(TAKE_OVER);
  }

  #giveBack(): void {
    if (!this.#isTaken) return;
    this.#isTaken = false;
    this.write(isDumbTerminal() ? '\r\n\r\n' : GIVE_BACK);
    process.stdin.setRawMode(false);
  }
}
