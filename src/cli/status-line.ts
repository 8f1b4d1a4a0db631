const CLEAR_LINE = '\r\x1b[K';
const PAUSE_MS = 200;

/** One line of progress on standard error, if that is a terminal. */
export class StatusLine {
  private isShown = false;
  private shownAt = 0;

  /** The cursor is left at the start of the line, where a password prompt can write over it. */
  show(line: string): void {
    if (!process.stderr.isTTY) return;
    process.stderr.write(`${CLEAR_LINE}${line.slice(0, (process.stderr.columns || 80) - 1)}\r`);
    this.isShown = true;
  }

  /** For news that comes faster than anyone reads. */
  showNowAndThen(line: string): void {
    if (this.isShown && Date.now() - this.shownAt < PAUSE_MS) return;
    this.shownAt = Date.now();
    this.show(line);
  }

  clear(): void {
    if (this.isShown) process.stderr.write(CLEAR_LINE);
    this.isShown = false;
  }
}
