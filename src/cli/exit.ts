export const EXIT = {
  fine: 0,
  /** Errors found, a frame held back, a registry error or a failed expectation. */
  failed: 1,
  /** A wrong call, configuration or file, or production without `--yes`. */
  usage: 2,
  /** No connection, login refused, or outcome unknown. */
  connection: 3,
} as const;

export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

/** Ends the program with status 2 and this message. */
export class UsageError extends Error {}

/** For an exception that one file caused, so that a batch can go on to the next. */
export function ownFailure(path: string, error: unknown): string {
  const cause = error instanceof Error ? error.message : String(error);
  return `${path} was skipped: EPP Workbench itself failed on it; please report this. (${cause})`;
}
