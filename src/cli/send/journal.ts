import { existsSync } from 'node:fs';
import { defaultJournalFile, Journal } from '../../runner/journal';
import { UsageError } from '../exit';
import { tell } from '../output';
import type { SendOptions } from './call';

/** The journal to resume, if any. It also refuses a call that would write over one. */
export function journalToResume({ journal, resume }: SendOptions): string | undefined {
  if (resume && journal === undefined)
    throw new UsageError('--resume needs the journal to go on with: add --journal FILE.');
  if (journal !== undefined && !resume && existsSync(journal))
    throw new UsageError(`The journal ${journal} exists. Add --resume to go on with its run, or name a new file.`);
  return resume ? journal : undefined;
}

/** A run that changes production always keeps one. */
export function openJournal(
  changesProduction: boolean,
  { journal: file }: SendOptions,
  resumesAfter?: number,
): Journal | undefined {
  if (file !== undefined) {
    const named = new Journal(file, { resumesAfter });
    if (named.trouble) throw new UsageError(`${named.trouble} Nothing was sent.`);
    return named;
  }
  if (!changesProduction) return undefined;
  const onTrouble = (message: string): void =>
    tell(`warning: ${message} The run goes on without it. Name another file with --journal.`);
  const usual = new Journal(defaultJournalFile(), { onTrouble });
  if (!usual.trouble) tell(`The journal of this run is ${usual.file}`);
  return usual;
}
