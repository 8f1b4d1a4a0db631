import { ProgressLocation, window, workspace, type TextDocument } from 'vscode';
import type { SessionPool } from '../client/pool';
import type { SendError } from '../client/send-error';
import type { Checker } from '../language/checker';
import type { PracticeRegistries } from '../practice/built-in';
import { planSend, type Plan, type PlannedFrame } from '../script/plan';
import { runPlan, type Consent, type Outcome } from '../script/run';
import { shifted } from '../xml/finding';
import { askConsent } from './consent';
import { kindOf, openUntitled } from './documents';
import type { FrameResult, FrameResults } from './frame-results';
import type { Projects } from './projects';
import type { SessionPanel } from './session-panel';
import { asLabel, asNotice } from './text';

/** Which frame of a document, as of which version. */
export interface FramePlace {
  readonly offset: number;
  readonly version: number;
}

export interface SenderParts {
  readonly checker: Promise<Checker>;
  readonly practice: Promise<PracticeRegistries>;
  readonly pool: SessionPool;
  readonly projects: Projects;
  readonly results: FrameResults;
  readonly panel: SessionPanel;
}

/** Takes a frame from the editor to the registry, and the result back. */
export class Sender {
  private readonly underWay = new Set<string>();

  constructor(private readonly parts: SenderParts) {}

  async send(document: TextDocument, place: FramePlace): Promise<void> {
    const checker = await this.parts.checker;
    const { config, settings, error } = this.parts.projects.of(document);
    if (error) throw error;
    const { version } = document;
    const kind = kindOf(document);
    if (kind === 'script' && place.version !== version) {
      return void window.showWarningMessage('Nothing was sent: the file changed just now. Send the frame again.');
    }
    const source = { file: document.fileName, text: document.getText(), kind, settings, profiles: config.profiles };
    const plan = planSend([{ ...source, at: place.offset, isUntrusted: !workspace.isTrusted }], checker);
    // A double click must not register or renew twice.
    const key = JSON.stringify(plan.frames.map(({ target, wire }) => [target.name, wire]));
    if (this.underWay.has(key)) return;
    this.underWay.add(key);
    try {
      const consent = await askConsent(plan);
      if (consent) await this.run(plan, consent, document, version);
    } finally {
      this.underWay.delete(key);
    }
  }

  private async run(plan: Plan, consent: Consent, document: TextDocument, version: number): Promise<void> {
    const { pool, panel, results } = this.parts;
    const show = ({ frame }: PlannedFrame, result: Omit<FrameResult, 'start' | 'end'>): void => {
      const { start = 0, end = 0 } = frame.tree.root ?? {};
      if (document.version === version) results.set(document, { ...shifted({ start, end }, frame.start), ...result });
    };
    panel.open();
    const { outcomes } = await window.withProgress(
      { location: ProgressLocation.Notification, cancellable: true },
      (progress, token) => {
        const cancellation = new AbortController();
        token.onCancellationRequested(() => cancellation.abort());
        return runPlan(plan, {
          ...consent,
          pool,
          practice: async (name, dialect) => (await this.parts.practice).profileFor(name, dialect),
          signal: cancellation.signal,
          onStart: (planned) => {
            progress.report({ message: asNotice(`Sending ${planned.effect.label} to ${planned.target.name}`) });
            show(planned, { title: '$(loading~spin) Sending…' });
          },
          onOutcome: (outcome) =>
            show(outcome.planned, {
              ...lensOf(outcome),
              entry: panel.entryOf(outcome.exchange ?? outcome.error.exchange),
            }),
        });
      },
    );
    const failure = outcomes.at(-1)?.error;
    if (failure && failure.kind !== 'cancelled') void reportFailure(failure);
  }
}

function lensOf({ ok, exchange, error, planned }: Outcome): Pick<FrameResult, 'title' | 'tooltip'> {
  if (error) {
    const title = error.kind === 'outcome-unknown' ? 'Outcome unknown' : error.wasSent ? 'No answer' : 'Not sent';
    return { title: `$(warning) ${title}`, tooltip: error.message };
  }
  const { code = '', meaning, message, reasons } = exchange.result;
  const title = `$(${ok ? 'pass' : 'error'}) ${asLabel(`${code} ${meaning}`.trim())} · ${exchange.ms} ms`;
  return { title, tooltip: [`${planned.target.name}: ${message}`, ...reasons].join('\n') };
}

async function reportFailure({ message, settledBy }: SendError): Promise<void> {
  const offers = settledBy ? [`Open ${settledBy.label}`] : [];
  if ((await window.showErrorMessage(asNotice(message), ...offers)) && settledBy) await openUntitled(settledBy.frame);
}
