import {
  Disposable,
  Location,
  TestMessage,
  TestRunProfileKind,
  TestRunRequest,
  tests,
  window,
  workspace,
} from 'vscode';
import type { CancellationToken, TestItem, TestRun, TextDocument } from 'vscode';
import { describeCheck, type Outcome } from '../../runner/outcome';
import type { PlannedFrame } from '../../runner/plan';
import type { RunReport } from '../../runner/run';
import { totalOf } from '../../runner/sent-and-unsent';
import { causeOf, verdictOf } from '../../runner/story';
import type { Span } from '../../text/finding';
import { rangeOf } from '../documents';
import { asPlain } from '../foreign-text';
import type { Projects } from '../profiles/projects';
import { isWorkspaceScript, ScriptTree } from './script-tree';
import type { Observer, Sender } from './sender';

/** Runs scripts, and keeps their results in the Test Explorer. */
export class ScriptTests implements Disposable {
  private readonly controller = tests.createTestController('epp', 'EPP scripts');
  private readonly tree: ScriptTree;

  constructor(
    private readonly sender: Sender,
    projects: Projects,
  ) {
    this.tree = new ScriptTree(this.controller, projects);
    this.controller.createRunProfile(
      'Send',
      TestRunProfileKind.Run,
      (request, token) => this.run(request, token),
      true,
    );
  }

  /** Run all, from the editor. What was held back or declined leaves the last results as they are. */
  async runAll(document: TextDocument): Promise<void> {
    const item = isWorkspaceScript(document) ? this.tree.itemOf(document.uri) : undefined;
    let run: TestRun | undefined;
    const started = (): TestRun => (run ??= this.controller.createTestRun(new TestRunRequest(item && [item])));
    const sending = item ? this.send(document, item, started, {}) : this.sender.send(document);
    const report = await sending.finally(() => run?.end());
    if (report) void window.showInformationMessage(`${report.ok ? 'Done.' : 'Stopped.'} ${totalOf(report)}`);
  }

  dispose(): void {
    Disposable.from(this.tree, this.controller).dispose();
  }

  private async run(request: TestRunRequest, token: CancellationToken): Promise<void> {
    if (!request.include) await this.tree.discover();
    const excluded = new Set(request.exclude?.map(({ id }) => id));
    const runnable = (item: TestItem): TestItem[] => {
      if (request.exclude?.includes(item)) return [];
      return item.uri ? [item] : [...item.children].flatMap(([, child]) => runnable(child));
    };
    const all = [...this.controller.items].map(([, item]) => item);
    const chosen = [...new Set((request.include ?? all).flatMap(runnable))].sort(inFileOrder);
    const run = this.controller.createTestRun(request);
    for (const item of chosen) run.enqueued(item);
    for (const item of chosen) {
      // A script runs whole, so a frame that the user has left out must not go along with its file.
      if (token.isCancellationRequested || [...item.children].some(([id]) => excluded.has(id))) run.skipped(item);
      else await this.runItem(item, run, token).catch((error: Error) => run.errored(item, messageOf(error.message)));
    }
    run.end();
  }

  private async runItem(item: TestItem, run: TestRun, token: CancellationToken): Promise<void> {
    if (!item.uri) return;
    const document = await workspace.openTextDocument(item.uri);
    // After an edit, the same position may hold another frame than the one that was clicked.
    const own = isFrame(item)
      ? this.tree.listFrames(document).find(({ id, label }) => id === item.id && label === item.label)
      : item;
    if (!own) return run.skipped(item);
    let objections: TestMessage[] = [];
    const onPlan: Observer['onPlan'] = (plan) =>
      (objections = [...plan.obstacles, ...plan.errors].map(({ message, span }) =>
        messageAt(document, span, messageOf(message)),
      ));
    run.started(own);
    if (await this.send(document, own, () => run, { token, onPlan })) return;
    if (objections.length > 0) run.errored(own, objections);
    else run.skipped(own);
  }

  private async send(
    document: TextDocument,
    item: TestItem,
    run: () => TestRun,
    observer: Observer,
  ): Promise<RunReport | undefined> {
    const offsetOf = ({ range }: TestItem): number => (range ? document.offsetAt(range.start) : 0);
    const frames = isFrame(item) ? [item] : this.tree.listFrames(document);
    const byOffset = new Map(frames.map((frame) => [offsetOf(frame), frame]));
    const frameOf = ({ frame }: PlannedFrame): TestItem =>
      byOffset.get(frame.start + (frame.tree.root?.nameSpan.start ?? 0)) ?? item;
    const place = isFrame(item) ? { offset: offsetOf(item), version: document.version } : undefined;
    const report = await this.sender.send(document, place, {
      ...observer,
      onStart: (planned) => run().started(frameOf(planned)),
      onOutcome: (outcome) => record(outcome, frameOf(outcome.origin), document, run()),
    });
    if (!report) return undefined;
    for (const planned of report.unsent)
      if (planned !== report.outcomes.at(-1)?.origin) run().skipped(frameOf(planned));
    if (!place && report.ok) run().passed(item);
    else if (!place) run().failed(item, []);
    return report;
  }
}

function isFrame({ id, uri }: TestItem): boolean {
  return id !== uri?.toString();
}

/** Frames depend on those before them, whatever the order in which they were selected. */
function inFileOrder(a: TestItem, b: TestItem): number {
  return a.id.localeCompare(b.id, 'en', { numeric: true });
}

function record(outcome: Outcome, item: TestItem, document: TextDocument, run: TestRun): void {
  const { ok, planned, exchange, error, checks, destination } = outcome;
  const verdict = (error && causeOf(outcome)) ?? verdictOf(outcome);
  const lines = [
    `${planned.effect.label} -> ${destination.profile}: ${verdict}`,
    ...checks.map((check) => `  ${describeCheck(check)}`),
  ];
  run.appendOutput(`${lines.map(asPlain).join('\r\n')}\r\n`, undefined, item);
  const failed = checks
    .filter((check) => !check.ok)
    .map((check) => {
      const { start, end } = check.directive;
      return messageAt(
        document,
        { start: planned.frame.start + start, end: planned.frame.start + end },
        TestMessage.diff(asPlain(describeCheck(check)), asPlain(check.expected), asPlain(check.actual)),
      );
    });
  if (ok) run.passed(item, exchange?.ms);
  else if (error?.kind === 'cancelled') run.skipped(item);
  else run[error ? 'errored' : 'failed'](item, failed.length > 0 ? failed : messageOf(verdict), exchange?.ms);
}

function messageAt(document: TextDocument, span: Span, message: TestMessage): TestMessage {
  return Object.assign(message, { location: new Location(document.uri, rangeOf(document, span)) });
}

function messageOf(text: string): TestMessage {
  return new TestMessage(asPlain(text));
}
