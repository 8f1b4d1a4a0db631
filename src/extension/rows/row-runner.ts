import { window, type Disposable, type TextDocument, type Uri } from 'vscode';
import type { Checker } from '../../language/checking/checker';
import { describeChange, changeOf } from '../../runner/change';
import { defaultJournalFile, Journal } from '../../runner/journal';
import { JournalError } from '../../runner/journal/lines';
import { describeEarlier } from '../../runner/journal/resumption';
import { RowHistory } from '../../runner/journal/row-history';
import type { SendSource } from '../../runner/plan';
import { Job } from '../../runner/rows/job';
import { RowsError } from '../../runner/rows/records';
import { gistOf, ResultTable } from '../../runner/rows/results';
import { Review } from '../../runner/rows/review';
import { runRows, totalOfRows, type RowsReport } from '../../runner/rows/run';
import { Sheet } from '../../runner/rows/sheet';
import { Template } from '../../runner/rows/template';
import type { Sessions } from '../../runner/targets';
import { countOf, numeral, visible } from '../../text/phrases';
import { showFile } from '../editors';
import { reportFailure } from '../failures';
import { asNotice } from '../foreign-text';
import { showFailure } from '../mends';
import { withProgress } from '../progress';
import { ReadOnlyTexts } from '../read-only-texts';
import type { Sender } from '../sending/sender';
import type { SessionPanel } from '../session';
import { chooseRows, readRows } from './choose-rows';
import type { EarlierRuns } from './earlier-runs';
import { askRowsConsent, explainObstacles, type Readings, type RowsConsent } from './questions';

export interface RowRunnerParts extends Sessions {
  readonly checker: Promise<Checker>;
  readonly sender: Sender;
  readonly panel: SessionPanel;
  readonly earlierRuns: EarlierRuns;
}

interface Asked {
  readonly document: TextDocument;
  readonly source: SendSource;
  readonly rows: Uri;
  /** The journal to go on with. */
  readonly resumed: string | undefined;
}

/** Runs a document once for each row of a list. */
export class RowRunner implements Disposable {
  private readonly lists = new ReadOnlyTexts('epp-rows');
  private readonly underWay = new Set<string>();

  constructor(private readonly parts: RowRunnerParts) {}

  async run(document: TextDocument, given?: Uri): Promise<void> {
    const rows = given ?? (await chooseRows(document));
    if (!rows) return;
    const keys = [document.uri.toString(), rows.toString()] as const;
    if (keys.some((key) => this.underWay.has(key)))
      return void window.showWarningMessage(
        'This script or this list is being run already. Wait for that, or cancel it.',
      );
    keys.forEach((key) => this.underWay.add(key));
    try {
      const resumed = await this.parts.earlierRuns.offer(...keys);
      const source = await this.parts.sender.sourceOf(document);
      if (source && resumed !== false)
        await this.review(
          { document, source: { ...source, file: source.file || document.uri.path }, rows, resumed },
          {},
        );
    } catch (error) {
      if (!(error instanceof RowsError || error instanceof JournalError)) throw error;
      void showFailure(`Nothing was sent. ${error.message}`);
    } finally {
      keys.forEach((key) => this.underWay.delete(key));
    }
  }

  dispose(): void {
    this.lists.dispose();
  }

  private async review(asked: Asked, readings: Readings): Promise<void> {
    const { source, rows, resumed } = asked;
    const sheet = await Sheet.open(await readRows(rows, readings.encoding), new Template([source]), readings.dates);
    const job = new Job(
      sheet,
      await this.parts.checker,
      resumed ? await RowHistory.read(resumed, sheet.rows()) : undefined,
    );
    const review = await withProgress(({ signal, say }) =>
      Review.of(job, {
        signal,
        unsettled: this.parts.sender.unsettled,
        onProgress: (checked) =>
          checked % 100 === 0 && say(`Checked ${numeral(checked)} of ${countOf(sheet.count, 'row')}`),
      }),
    );
    if (!review) return;
    const showAll = { title: 'Show the Full List', run: () => this.showList(job, review) };
    if (review.refusalOf({}) === 'obstacles') {
      const cure = await explainObstacles(review, showAll);
      return cure && this.review(asked, { ...readings, ...cure });
    }
    const consent = review.toSend === 0 ? { keepGoing: false } : await askRowsConsent(review, showAll);
    if (consent) await this.send(asked, job, review, consent);
  }

  private async showList(job: Job, { faults }: Review): Promise<void> {
    const lines = [...faults.lines, ...(faults.lines[0] ? [''] : [])];
    for await (const { planned } of job.rows()) {
      const { row, plan, past } = planned();
      const changes = plan.frames.filter((frame) => changeOf(frame) && !past?.resumption?.earlierOf(frame));
      const told = past?.earlier ? [describeEarlier(past.earlier)] : changes.map(describeChange);
      for (const line of told) lines.push(`row ${row.number}: ${line}`);
    }
    await showFile(this.lists.uriOf(`Rows of ${job.sheet.file.name}.txt`, `${visible(lines.join('\n'))}\n`));
  }

  private async send(
    { document, rows, resumed }: Asked,
    job: Job,
    review: Review,
    consent: RowsConsent,
  ): Promise<void> {
    const { panel, pool, practice, sender, earlierRuns } = this.parts;
    const onTrouble = (message: string): void =>
      void window.showWarningMessage(asNotice(`${message} This run cannot be resumed.`));
    // A resumed journal that lacked this run's changes would have them sent again, so it must be written.
    const journal =
      review.totals.changes === 0
        ? undefined
        : new Journal(
            resumed ?? defaultJournalFile(),
            resumed ? { resumesAfter: job.history?.lastChange } : { onTrouble },
          );
    const note = async (isComplete: boolean): Promise<unknown> =>
      journal &&
      !journal.trouble &&
      earlierRuns.note({
        script: document.uri.toString(),
        rows: rows.toString(),
        journal: journal.file,
        isProduction: review.totals.inProduction.size > 0,
        isComplete,
      });
    await note(false);

    const table = new ResultTable(job.sheet, job.checker);
    const results: string[][] = [];
    panel.open(undefined, window.visibleTextEditors.find((editor) => editor.document === document)?.viewColumn);
    const report = await withProgress(({ signal, say }) =>
      runRows(job, review, {
        ...consent,
        pool,
        practice,
        signal,
        recorders: journal ? [journal, sender.unsettled] : [sender.unsettled],
        onProgress: say,
        onOutcome: (outcome) => panel.noteOutcome(outcome),
        onRow: (result) => results.push(table.cellsOf(result)),
      }),
    );
    journal?.close(report.ok);
    await note(report.ok);
    panel.showTable({
      kind: 'table',
      title: `Results for ${job.sheet.file.name}`,
      note: totalOfRows(report),
      columns: table.columns,
      rows: results,
    });
    this.tell(report, job);
  }

  private tell(report: RowsReport, { checker, history }: Job): void {
    const { stoppedAt, ok } = report;
    const last = stoppedAt?.report?.outcomes.at(-1);
    if (last?.error && last.error.step !== 'command') void reportFailure(last.error, last.destination.profile);
    const stop = stoppedAt && `It stopped at row ${stoppedAt.row.number}: ${gistOf(stoppedAt, checker).summary}`;
    const words = [totalOfRows(report), stop, ...(history?.strays ?? []).map(describeEarlier)].filter(Boolean);
    if (!ok || words[1]) void window.showWarningMessage(asNotice(`${words.join(' ')} Run it again to resume.`));
  }
}
