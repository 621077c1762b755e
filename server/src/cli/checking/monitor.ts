import { count, printable, printError, terminalOf } from '../terminal';
import type { FileProgress } from './check-file';

export const PROGRESS_MILLISECONDS = 200;
const CLEAR_LINE = '\r\x1b[K';

/** Shows a long check's progress on a terminal, and hears Ctrl+C. A second Ctrl+C kills the program. */
export class Monitor {
  /** Not zero after Ctrl+C. In shared memory, so that a worker in mid-search sees it. */
  readonly interruption = new Int32Array(new SharedArrayBuffer(4));
  private readonly started = Date.now();
  private lastShown = this.started;
  private filesDone = 0;
  private isListening = false;
  private isShowing = false;

  constructor(private readonly files: number) {}

  get isInterrupted(): boolean {
    return this.interruption[0] !== 0;
  }

  get isDue(): boolean {
    return Date.now() - this.lastShown >= PROGRESS_MILLISECONDS;
  }

  /** Not from the start, which a short check would pay for. */
  listen(): void {
    if (!this.isListening) process.once('SIGINT', () => Atomics.store(this.interruption, 0, 1));
    this.isListening = true;
  }

  show({ title, states }: FileProgress): void {
    this.lastShown = Date.now();
    const terminal = terminalOf('stderr');
    if (!terminal || process.env.TERM === 'dumb') return;
    const files = this.files > 1 ? `${this.filesDone} of ${count(this.files, 'file')}, ` : '';
    const seconds = Math.floor((this.lastShown - this.started) / 1000);
    const text = `${files}${seconds} s (Ctrl+C stops): ${count(states, 'state')} of "${printable(title)}"`;
    // With wrapping off, a line that is too long stays one line, which can be cleared.
    printError(`${CLEAR_LINE}\x1b[?7l${text}\x1b[?7h`);
    this.isShowing = true;
  }

  /** Clears the line too, for the file's report. */
  finishFile(): void {
    this.filesDone++;
    if (this.isShowing) printError(CLEAR_LINE);
    this.isShowing = false;
  }
}
