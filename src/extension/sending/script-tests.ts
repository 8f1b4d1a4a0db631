import { basename, dirname } from 'node:path';
import { Disposable, Location, TestMessage, TestRunProfileKind, tests, workspace } from 'vscode';
import type { CancellationToken, TestItem, TestRun, TestRunRequest, TextDocument, Uri } from 'vscode';
import { readFrames } from '../../language/document';
import { outlineOf } from '../../language/outline';
import { describeCheck, type Outcome } from '../../runner/outcome';
import type { PlannedFrame } from '../../runner/plan';
import { causeOf, verdictOf } from '../../runner/story';
import type { Span } from '../../text/finding';
import { visible } from '../../text/phrases';
import { rangeOf, SCRIPT_FILES, SCRIPT_LANGUAGE } from '../documents';
import { asLabel } from '../foreign-text';
import type { Projects } from '../profiles/projects';
import type { Observer, Sender } from './sender';

const PAUSE_MS = 500;

/** Scripts in the Test Explorer: one item a file, with one child a frame. */
export class ScriptTests implements Disposable {
  private readonly controller = tests.createTestController('epp', 'EPP scripts');
  private readonly subscriptions: Disposable;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly sender: Sender,
    private readonly projects: Projects,
  ) {
    const { controller } = this;
    const watcher = workspace.createFileSystemWatcher(SCRIPT_FILES);
    controller.createRunProfile('Send', TestRunProfileKind.Run, (request, token) => this.run(request, token), true);
    controller.refreshHandler = () => this.discover();
    controller.resolveHandler = async (item) =>
      item?.uri ? void this.listFrames(await workspace.openTextDocument(item.uri)) : this.discover();
    const relist = (document: TextDocument): void => {
      if (isWorkspaceScript(document)) this.listFrames(document);
    };
    this.subscriptions = Disposable.from(
      controller,
      watcher,
      watcher.onDidCreate((uri) => this.itemOf(uri)),
      watcher.onDidDelete((uri) => controller.items.delete(uri.toString())),
      workspace.onDidOpenTextDocument(relist),
      workspace.onDidChangeTextDocument(({ document }) => {
        if (!isWorkspaceScript(document)) return;
        clearTimeout(this.timer);
        this.timer = setTimeout(relist, PAUSE_MS, document);
      }),
    );
    workspace.textDocuments.forEach(relist);
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.subscriptions.dispose();
  }

  private async discover(): Promise<void> {
    for (const uri of await workspace.findFiles(SCRIPT_FILES, '**/node_modules/**')) this.itemOf(uri);
  }

  private itemOf(uri: Uri): TestItem {
    const known = this.controller.items.get(uri.toString());
    if (known) return known;
    const path = workspace.asRelativePath(uri);
    const item = this.controller.createTestItem(uri.toString(), asLabel(basename(path)), uri);
    Object.assign(item, { canResolveChildren: true, sortText: path, description: dirname(path).replace(/^\.$/, '') });
    this.controller.items.add(item);
    return item;
  }

  private listFrames(document: TextDocument): TestItem[] {
    const file = this.itemOf(document.uri);
    const outline = outlineOf(readFrames(document.getText(), 'script', this.projects.of(document).settings));
    const children = outline.map(({ title, nameSpan }, index) => {
      const child = this.controller.createTestItem(`${file.id}#${index}`, asLabel(title), document.uri);
      return Object.assign(child, { range: rangeOf(document, nameSpan), sortText: String(index).padStart(6, '0') });
    });
    file.children.replace(children);
    return children;
  }

  private async run(request: TestRunRequest, token: CancellationToken): Promise<void> {
    if (!request.include) await this.discover();
    const all = [...this.controller.items].map(([, item]) => item);
    const chosen = (request.include ?? all).filter((item) => !request.exclude?.includes(item)).sort(inFileOrder);
    const excluded = new Set(request.exclude?.map(({ id }) => id));
    const run = this.controller.createTestRun(request);
    for (const item of chosen) run.enqueued(item);
    for (const item of chosen) {
      // A script runs whole, so a frame that the user has left out must not go along with its file.
      if (token.isCancellationRequested || [...item.children].some(([id]) => excluded.has(id))) run.skipped(item);
      else
        await this.runItem(item, run, token).catch((error: Error) => run.errored(item, new TestMessage(error.message)));
    }
    run.end();
  }

  private async runItem(item: TestItem, run: TestRun, token: CancellationToken): Promise<void> {
    if (!item.uri) return;
    const document = await workspace.openTextDocument(item.uri);
    const isFrame = item.id !== item.uri.toString();
    const frames = this.listFrames(document);
    const offsetOf = ({ range }: TestItem): number => (range ? document.offsetAt(range.start) : 0);
    const byOffset = new Map(frames.map((frame) => [offsetOf(frame), frame]));
    const frameOf = ({ frame }: PlannedFrame): TestItem =>
      byOffset.get(frame.start + (frame.tree.root?.nameSpan.start ?? 0)) ?? item;
    // After an edit, the same position may hold another frame than the one that was clicked.
    const own = isFrame ? frames.find(({ id, label }) => id === item.id && label === item.label) : item;
    if (!own) return run.skipped(item);
    let objections: TestMessage[] = [];
    const observer: Observer = {
      token,
      onPlan: (plan) =>
        (objections = [...plan.obstacles, ...plan.errors].map(({ message, span }) =>
          messageAt(document, span, new TestMessage(message)),
        )),
      onStart: (planned) => run.started(frameOf(planned)),
      onOutcome: (outcome) => record(outcome, frameOf(outcome.origin), document, run),
    };
    run.started(own);
    const report = await this.sender.send(
      document,
      isFrame ? { offset: offsetOf(own), version: document.version } : undefined,
      observer,
    );
    if (!report) return objections.length > 0 ? run.errored(own, objections) : run.skipped(own);
    for (const planned of report.unsent) if (planned !== report.outcomes.at(-1)?.origin) run.skipped(frameOf(planned));
    if (isFrame) return;
    if (report.ok) run.passed(own);
    else run.failed(own, []);
  }
}

function isWorkspaceScript({ languageId, uri }: TextDocument): boolean {
  return languageId === SCRIPT_LANGUAGE && workspace.getWorkspaceFolder(uri) !== undefined;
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
  run.appendOutput(`${lines.map(visible).join('\r\n')}\r\n`, undefined, item);
  const failed = checks
    .filter((check) => !check.ok)
    .map((check) => {
      const { start, end } = check.directive;
      return messageAt(
        document,
        { start: planned.frame.start + start, end: planned.frame.start + end },
        TestMessage.diff(describeCheck(check), check.expected, check.actual),
      );
    });
  if (ok) run.passed(item, exchange?.ms);
  else if (error?.kind === 'cancelled') run.skipped(item);
  else run[error ? 'errored' : 'failed'](item, failed.length > 0 ? failed : new TestMessage(verdict), exchange?.ms);
}

function messageAt(document: TextDocument, span: Span, message: TestMessage): TestMessage {
  return Object.assign(message, { location: new Location(document.uri, rangeOf(document, span)) });
}
