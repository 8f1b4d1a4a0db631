import { fstatSync, writeFileSync } from 'node:fs';
import { fileErrorCause } from '../text/file-errors';
import { visible } from '../text/phrases';

/** Standard output, for one call of `epp`. */
export class Output {
  /** Why what was printed is incomplete. A reader that has merely left, such as `head`, is no failure. */
  failure: string | undefined;
  isRead = true;
  /** Node's own stream passes over a write to a file that stops short, as the last one on a full disk does. */
  private readonly isFile = isFile(1);
  private last: Promise<void> = Promise.resolve();

  /** Resolves once it is written, or is known not to be. */
  print(text: string | Uint8Array): Promise<void> {
    if (!this.isRead || this.failure) return this.last;
    return (this.last = new Promise((resolve) => {
      const done = (error?: unknown): void => resolve(error ? this.fail(error) : undefined);
      try {
        if (this.isFile) done(writeFileSync(1, text));
        else process.stdout.write(text, done);
      } catch (error) {
        done(error);
      }
    }));
  }

  written(): Promise<void> {
    return this.last;
  }

  private fail(error: unknown): void {
    if (/^(?:EPIPE|ECONNRESET|EOF)$/.test((error as NodeJS.ErrnoException).code ?? '')) this.isRead = false;
    else if (this.isRead) this.failure ??= `The output cannot be written: ${fileErrorCause(error)}.`;
  }
}

/** Says something on standard error. */
export function tell(message: string): void {
  process.stderr.write(`epp: ${visible(message)}\n`);
}

function isFile(descriptor: number): boolean {
  try {
    return fstatSync(descriptor).isFile();
  } catch {
    return false;
  }
}
