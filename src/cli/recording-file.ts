import { InputError, textOf } from '../engine/errors.ts';
import { join } from '../messages/phrase.ts';
import type { LineSink } from '../recording/recorder.ts';
import { jsonLine } from '../text/visible.ts';
import { say } from './file.phrases.ts';
import { OutputFile } from './write-file.ts';

const MAX_BUFFERED_LENGTH = 32 * 1024;

/** A recording on disk. It is written as the run goes, so whatever stops the run leaves a file that replays. */
export class RecordingFile {
  readonly #file: OutputFile;
  #buffered = '';
  #hasHeader = false;

  constructor(path: string) {
    this.#file = new OutputFile(path);
  }

  get path(): string {
    return this.#file.path;
  }

  readonly write: LineSink = (line) => {
    this.#buffered += `${jsonLine(line)}\n`;
    if (!this.#hasHeader || this.#buffered.length > MAX_BUFFERED_LENGTH) this.flush();
  };

  flush(): void {
    const text = this.#buffered;
    this.#buffered = '';
    try {
      if (text !== '') this.#file.write(text);
    } catch (error) {
      const kept = this.#hasHeader ? [say.keptUntilThen({ path: this.#file.workingPath })] : [];
      throw new InputError(join([textOf(error), ...kept], '. '));
    }
    this.#hasHeader ||= text !== '';
  }

  /** Runs `work`. Only if it ends well does the recording take the place of an earlier file. */
  async during<Value>(work: () => Value | Promise<Value>): Promise<Value> {
    try {
      const value = await work();
      this.flush();
      this.#file.commit();
      return value;
    } catch (error) {
      if (!this.#hasHeader) this.#file.discard();
      else this.flush();
      throw error;
    } finally {
      this.#file.close();
    }
  }
}
