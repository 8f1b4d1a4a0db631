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
