import { window } from 'vscode';
import type { Consent } from '../../runner/consent';
import type { DateOrder } from '../../runner/rows/cells';
import type { Review } from '../../runner/rows/review';
import { durationOf } from '../../runner/rows/run';
import { countOf } from '../../text/phrases';
import { asNotice } from '../foreign-text';
import type { Mend } from '../mends';
import { agrees } from '../sending/consent';

/** What a file does not show of itself. */
export interface Readings {
  readonly encoding?: string;
  readonly dates?: DateOrder;
}

export interface RowsConsent extends Consent {
  readonly keepGoing: boolean;
}

const MOST_FAULTS_LISTED = 4;
const ENCODINGS = [
  { label: 'windows-1250', description: 'Central Europe: Polish, Czech' },
  { label: 'windows-1252', description: 'Western Europe: Finnish, Swedish' },
  { label: 'iso-8859-2', description: 'Latin 2' },
  { label: 'windows-1251', description: 'Cyrillic' },
  { label: 'macintosh', description: 'Mac Roman' },
];

/** Tells what stops a run for good. If a reading would cure it and the user gives one, that is the result. */
export async function explainObstacles({ faults }: Review, showAll: Mend): Promise<Readings | undefined> {
  const has = (code: string): boolean => faults.kept.some((fault) => fault.code === code);
  const cures = has('rows/encoding') ? ['Choose Encoding'] : has('rows/date-order') ? ['Day First', 'Month First'] : [];
  const options = { modal: true, detail: asNotice(faults.lines.slice(0, MOST_FAULTS_LISTED).join('\n\n')) };
  const message = `Nothing was sent, because of ${countOf(faults.counts.obstacle + faults.counts.error, 'error')}.`;
  const chosen = await window.showErrorMessage(message, options, showAll.title, ...cures);
  if (chosen === showAll.title) await showAll.run();
  if (chosen?.endsWith('First')) return { dates: chosen === 'Day First' ? 'dmy' : 'mdy' };
  const encoding =
    chosen === 'Choose Encoding'
      ? await window.showQuickPick(ENCODINGS, { title: 'The encoding of the rows' })
      : undefined;
  return encoding && { encoding: encoding.label };
}

/** One confirmation for all rows. Undefined if they must not be sent. */
export async function askRowsConsent(review: Review, showAll: Mend): Promise<RowsConsent | undefined> {
  const { faults, totals, samples, leastMs } = review;
  const confirmed = [...totals.inProduction];
  const force = review.refusalOf({ confirmed }) !== undefined;
  const listed = faults.lines.slice(0, MOST_FAULTS_LISTED);
  const cause =
    faults.counts.error > 0 ? countOf(faults.counts.error, 'error') : countOf(faults.counts.doubt, 'doubtful value');
  if (force && !(await agrees(`Held back: ${cause}.`, listed.join('\n\n'), 'Send anyway', showAll))) return undefined;

  const warnings = faults.counts.warning + faults.counts.doubt;
  const detail = [
    ...totals.byPlace.map(([place, lines]) => [`To ${place}:`, ...lines.map((line) => `• ${line}`)].join('\n')),
    totals.changes === 0
      ? 'They change nothing.'
      : [...samples.slice(0, 3), totals.changes > 3 && '…'].filter(Boolean).join('\n'),
    !force && warnings > 0 && `${countOf(warnings, 'warning')}, the first: ${listed[0]}`,
    leastMs > 60_000 && `At the registry’s pace this takes ${durationOf(leastMs)}.`,
    confirmed[0] && 'This may cost money, and may not be undone.',
  ];
  const send = confirmed[0] ? 'Send to production' : 'Send';
  const keepGoing = `${send}, past refusals`;
  // Enter presses the first button, so that one never sends.
  const options = { modal: true, detail: asNotice(detail.filter(Boolean).join('\n\n')) };
  const chosen = await window.showWarningMessage(
    `${confirmed[0] ? 'PRODUCTION: ' : ''}${review.rowsInWords}.`,
    options,
    showAll.title,
    send,
    keepGoing,
  );
  if (chosen === showAll.title) await showAll.run();
  return chosen === send || chosen === keepGoing ? { force, confirmed, keepGoing: chosen === keepGoing } : undefined;
}
