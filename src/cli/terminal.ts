const REFRESH_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

/** Names from a case must not be able to steer the terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, '?');

/** The log on standard output, written in batches, and below it on a terminal one line of progress. */
class Terminal {
  private pending = '';
  private isShowingProgress = false;
  private lastRefresh = 0;

  constructor() {
    // A reader such as `head` may leave early, and the run should still finish.
    process.stdout.on('error', () => {});
  }

  log(text: string): void {
    this.pending += `${text}\n`;
  }

  warn(text: string): void {
    this.finish();
    process.stderr.write(`${printable(text)}\n`);
  }

  /** Shows what has been logged, at most ten times a second. */
  progress(describe: () => string): void {
    if (performance.now() - this.lastRefresh >= REFRESH_MS) this.status(describe());
  }

  status(text: string): void {
    this.finish();
    this.lastRefresh = performance.now();
    this.isShowingProgress = process.stderr.isTTY;
    if (this.isShowingProgress) process.stderr.write(text.slice(0, (process.stderr.columns || 80) - 1));
  }

  finish(): void {
    if (this.isShowingProgress) process.stderr.write(CLEAR_LINE);
    if (this.pending) process.stdout.write(printable(this.pending));
    this.isShowingProgress = false;
    this.pending = '';
  }

  /** Exits once all that was written has gone out. */
  exit(code: number): void {
    process.stdout.write('', () => process.stderr.write('', () => process.exit(code)));
  }
}

export const terminal = new Terminal();

export function progressBar(fraction: number, seconds: number): string {
  const done = Math.min(1, Math.max(0, fraction || 0));
  const bar = '#'.repeat(Math.round(20 * done)).padEnd(20, '.');
  const left = Math.ceil((seconds * (1 - done)) / done);
  const wait = left < 120 ? `${left} s` : `${Math.round(left / 60)} min`;
  return `[${bar}] ${Math.floor(100 * done)}%${done > 0 && seconds > 1 ? `, ${wait} left` : ''}`;
}
