import { existsSync } from 'node:fs';
import { defaultJournalFile, Journal, readJournal } from '../../runner/journal';
import type { StoredLine } from '../../runner/journal/lines';
import type { Plan } from '../../runner/plan';
import { UsageError } from '../exit';
import { tell } from '../output';
import type { SendOptions } from './call';

/** The lines of the journal to resume. It also refuses a call that would write over one. */
export function earlierLines({ journal, resume }: SendOptions): StoredLine[] | undefined {
  if (resume && journal === undefined)
    throw new UsageError('--resume needs the journal to go on with: add --journal FILE.');
  if (journal === undefined) return undefined;
  if (resume) return readJournal(journal);
  if (existsSync(journal))
    throw new UsageError(`The journal ${journal} exists. Add --resume to go on with its run, or name a new file.`);
  return undefined;
}

/** A run that changes production always keeps one. */
export function openJournal(
  plan: Plan,
  { journal: file }: SendOptions,
  earlier?: readonly StoredLine[],
): Journal | undefined {
  if (file !== undefined) {
    const named = new Journal(file, { earlier });
    if (named.trouble) throw new UsageError(`${named.trouble} Nothing was sent.`);
    return named;
  }
  if (plan.productionChanges.length === 0) return undefined;
  const onTrouble = (message: string): void =>
    tell(`warning: ${message} The run goes on without it. Name another file with --journal.`);
  const usual = new Journal(defaultJournalFile(), { onTrouble });
  if (!usual.trouble) tell(`The journal of this run is ${usual.file}`);
  return usual;
}
