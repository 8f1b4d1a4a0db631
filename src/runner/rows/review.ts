import { messagesPerMinute } from '../../client/session/pacing';
import { UNDEFINED_VARIABLE } from '../../language/directives/variable-findings';
import { LineIndex } from '../../text/lines';
import { countOf, listOf, nearest, quote } from '../../text/phrases';
import { changeOf, describeEffect } from '../change';
import { refusalFor, type Consent, type Refusal } from '../consent';
import type { Plan, PlannedFrame, SendFinding } from '../plan';
import type { UnsettledChanges } from '../unsettled';
import type { Level } from './cells';
import { Faults } from './faults';
import type { Job, PlannedRow } from './job';
import { Totals } from './totals';

export interface ReviewOptions {
  readonly unsettled: UnsettledChanges;
  readonly signal?: AbortSignal;
  onProgress?(checked: number): void;
}

const SAMPLES = 5;

/** Every row filled in and checked, before the first is sent. It keeps no row. */
export class Review {
  readonly faults: Faults;
  readonly totals = new Totals();
  /** The first few changes, in full. */
  readonly samples: string[] = [];
  /** Of the first row: all go the same way. */
  first: Plan | undefined;
  toSend = 0;
  doneBefore = 0;
  unknownBefore = 0;
  /** What the registry's pace allows at best. */
  leastMs = 0;
  /** The findings that the files have without any row's values. */
  private readonly ownFindings: ReadonlySet<string>;

  private constructor(
    private readonly job: Job,
    private readonly unsettled: UnsettledChanges,
  ) {
    const { file, template } = job.sheet;
    this.faults = new Faults(file.name);
    this.ownFindings = new Set(
      template.sources.flatMap(({ file, text, kind, settings }) =>
        job.checker
          .checkFile(text, kind, settings)
          .findings.filter(({ code }) => code !== UNDEFINED_VARIABLE)
          .map(({ span }) => `${span.start} ${file}`),
      ),
    );
  }

  /** Undefined if it was cancelled. */
  static async of(job: Job, { unsettled, signal, onProgress }: ReviewOptions): Promise<Review | undefined> {
    const review = new Review(job, unsettled);
    review.noteLayout();
    let checked = 0;
    for await (const { planned } of job.rows()) {
      if (signal?.aborted) return undefined;
      review.take(planned());
      onProgress?.(++checked);
    }
    return review;
  }

  refusalOf(consent: Consent): Refusal | undefined {
    const { obstacle, error, doubt } = this.faults.counts;
    const profiles = [...this.totals.inProduction];
    return refusalFor(
      { obstacles: obstacle, errors: error, doubts: profiles.length > 0 ? doubt : 0, profiles },
      consent,
    );
  }

  private noteLayout(): void {
    const { layout, template } = this.job.sheet;
    for (const { number } of layout.passedOver)
      this.faults.add({
        level: 'warning',
        code: 'rows/title',
        message: 'This is taken for a title, and passed over.',
        row: number,
      });
    // A script's own value would stay in force, and so every row would go to the same object.
    const unused = layout.header.filter((title) => title && !layout.columns.some((column) => column.title === title));
    for (const name of [...template.names].filter(
      (name) => !template.captures.has(name) && !layout.columns.some(({ variable }) => variable === name),
    )) {
      const meant = nearest(name, unused);
      const message = `No frame uses the column ${quote(meant ?? '')}, and ${quote(name)} is the same in every row. Rename the column if it was meant.`;
      if (meant) this.faults.add({ level: 'doubt', code: 'rows/unused-column', message });
    }
  }

  private take({ row, plan, past }: PlannedRow): void {
    this.first ??= plan;
    if (past?.state === 'done') return void this.doneBefore++;
    if (past?.state === 'unknown') return void this.unknownBefore++;
    this.toSend++;

    const findings: [Level, readonly SendFinding[]][] = [
      ['obstacle', plan.obstacles],
      ['error', plan.errors],
      ['doubt', plan.doubts],
      ['warning', plan.warnings.filter((warning) => !plan.doubts.includes(warning))],
    ];
    for (const fault of row.faults) this.faults.add(fault);
    // What follows from a cell that cannot be read says nothing more.
    if (!row.faults.some(({ level }) => level === 'obstacle'))
      for (const [level, found] of findings) for (const finding of found) this.noteFinding(level, finding, row.number);

    const frames = plan.frames.filter((planned) => !past?.resumption?.earlierOf(planned));
    for (const planned of frames) this.noteFrame(planned, row.number);
    const doubts = [
      row.twin !== undefined &&
        frames.some(changeOf) &&
        `It has the same values as row ${row.twin}, so that change would be made twice. Remove one.`,
      past?.doneOtherwise &&
        `${quote(past.doneOtherwise)} was done before, with other values. Remove the row unless it is wanted again.`,
    ];
    for (const message of doubts)
      if (message) this.faults.add({ level: 'doubt', code: 'rows/repeated', message, row: row.number });
  }

  private noteFinding(level: Level, { code, message, span, source }: SendFinding, row: number): void {
    const { template, layout } = this.job.sheet;
    const isTheFiles = this.ownFindings.has(`${span.start} ${source.file}`);
    const names = isTheFiles ? [] : template.namesAt(source.file, span);
    const columns = layout.columns.filter(({ variable }) => names.includes(variable)).map(({ title }) => title);
    if (columns[0]) return this.faults.add({ level, code, message, row, columns });
    const { line, column } = new LineIndex(source.text).positionAt(span.start);
    const isOwn = isTheFiles || code.startsWith('send/');
    this.faults.add({ level, code, message, place: `${source.file}:${line}:${column}`, row: isOwn ? undefined : row });
  }

  private noteFrame(planned: PlannedFrame, row: number): void {
    const { profile } = planned.target;
    const pace = profile ? messagesPerMinute(profile) : 0;
    if (pace > 0) this.leastMs += 60_000 / pace;
    this.totals.add(planned);
    if (this.samples.length < SAMPLES && changeOf(planned)) this.samples.push(`row ${row}: ${describeEffect(planned)}`);
    const message = this.unsettled.noticeOn(planned);
    if (message) this.faults.add({ level: 'warning', code: 'rows/unsettled', message, row });
  }

  /** "400 rows to send, leaving out 12 done before" */
  get rowsInWords(): string {
    const { toSend, doneBefore, unknownBefore } = this;
    const earlier = [
      doneBefore > 0 && `${doneBefore} done before`,
      unknownBefore > 0 && `${unknownBefore} with an unknown outcome`,
    ].filter((part) => part !== false);
    return `${countOf(toSend, 'row')} to send${earlier[0] ? `, leaving out ${listOf(earlier, 'and')}` : ''}`;
  }
}
