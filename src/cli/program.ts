import { CommanderError } from 'commander';
import { ConfigError } from '../config/parse';
import { JournalError } from '../runner/journal/lines';
import { programOf } from './commands';
import { EXIT, UsageError, type ExitStatus } from './exit';
import { Output, tell } from './output';

/** Runs one call of `epp`, and gives its exit status. */
export async function runProgram(args: readonly string[]): Promise<ExitStatus> {
  const output = new Output();
  let status: ExitStatus = EXIT.fine;
  try {
    await programOf(output, (ended) => (status = ended)).parseAsync(args, { from: 'user' });
    await output.written();
    if (!output.failure) return status;
    tell(output.failure);
    return status === EXIT.fine ? EXIT.usage : status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.fine : EXIT.usage;
    const cause = error instanceof Error ? error.message : String(error);
    const message =
      error instanceof UsageError || error instanceof ConfigError || error instanceof JournalError
        ? cause
        : `EPP Workbench itself failed; please report this. (${cause})`;
    tell(message);
    return EXIT.usage;
  }
}

/** What a thread of `epp check` runs. */
export async function helpChecking(): Promise<void> {
  await (await import('./check')).help();
}
