const CLEAR_LINE = '\r\x1b[K';

/** One line of progress on standard error, if that is a terminal. */
export class StatusLine {
  private isShown = false;

  /** The cursor is left at the start of the line, where a password prompt can write over it. */
  show(line: string): void {
    if (!process.stderr.isTTY) return;
    process.stderr.write(`${CLEAR_LINE}${line.slice(0, (process.stderr.columns || 80) - 1)}\r`);
    this.isShown = true;
  }

  clear(): void {
    if (this.isShown) process.stderr.write(CLEAR_LINE);
    this.isShown = false;
  }
}
