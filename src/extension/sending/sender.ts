import { window, workspace, type CancellationToken, type TextDocument } from 'vscode';
import { waitNotice } from '../../client/session/pacing';
import { checkSettingsFor } from '../../config/settings-for-file';
import type { Dialect } from '../../epp/dialect';
import type { Checker } from '../../language/checking/checker';
import type { Outcome } from '../../runner/outcome';
import { planSend, type Plan, type PlannedFrame, type SendSource } from '../../runner/plan';
import { runPlan, type Consent, type RunReport } from '../../runner/run';
import { ScriptMemory } from '../../runner/runtime-values';
import type { Sessions } from '../../runner/targets';
import { kindOf, pathOf } from '../documents';
import { misreadingIn } from '../editing/encodings';
import { reportRun } from '../failures';
import { reach } from '../lessons/walkthrough';
import type { Projects } from '../profiles/projects';
import { withProgress, type Progress } from '../progress';
import type { SessionPanel } from '../session';
import { askConsent } from './consent';
import type { FrameResults } from './frame-results';
import { resultOf, sendingResult } from './outcome-lens';

/** Which frame of a document, as of which version. */
export interface FramePlace {
  readonly offset: number;
  readonly version: number;
}

export interface SenderParts extends Sessions {
  readonly checker: Promise<Checker>;
  readonly projects: Projects;
  readonly results: FrameResults;
  readonly panel: SessionPanel;
}

/** Follows a run from outside. */
export interface Observer {
  readonly token?: CancellationToken;
  onPlan?(plan: Plan): void;
  onStart?(planned: PlannedFrame): void;
  onOutcome?(outcome: Outcome): void;
}

/** Takes frames from the editor to the registry, and the results back. A report is undefined if nothing was run. */
export class Sender {
  private readonly underWay = new Set<string>();
  private readonly memories = new WeakMap<TextDocument, ScriptMemory>();

  constructor(private readonly parts: SenderParts) {}

  /** One frame, or without a `place` all of them. */
  async send(document: TextDocument, place?: FramePlace, observer: Observer = {}): Promise<RunReport | undefined> {
    const { projects, results, panel } = this.parts;
    const checker = await this.parts.checker;
    const { config, settings, error } = projects.of(document);
    if (error) throw error;
    const { version } = document;
    const text = document.getText();
    const fault = (await misreadingIn(document, text))?.fault;
    const kind = kindOf(document);
    if (kind === 'script' && place && place.version !== version) {
      return void window.showWarningMessage('Nothing was sent: the file changed just now. Send the frame again.');
    }
    const memory = (place && this.memories.get(document)) ?? new ScriptMemory();
    const source = {
      file: pathOf(document) ?? '',
      text,
      fault,
      kind,
      settings,
      profiles: config.profiles,
    };
    let hasStarted = false;
    const started = (): boolean => {
      if (!hasStarted && !place) results.clear(document);
      this.memories.set(document, memory);
      hasStarted = true;
      return document.version === version;
    };
    return this.sendSource(
      { ...source, at: place?.offset, memory },
      {
        ...observer,
        onStart: (planned) => {
          if (started()) results.set(document, sendingResult(planned));
          observer.onStart?.(planned);
        },
        onOutcome: (outcome) => {
          const entry = panel.entryOf(outcome.exchange ?? outcome.error.exchange);
          if (started()) results.set(document, { ...resultOf(outcome, checker), entry });
          observer.onOutcome?.(outcome);
        },
      },
    );
  }

  /** Sends a frame as it once went over the wire, with every check and question that a file's frame gets. */
  async sendText(wire: string, target: { profile: string; dialect: Dialect; file?: string }): Promise<void> {
    const { config, error } = this.parts.projects.ofPath(target.file);
    if (error) throw error;
    const settings = checkSettingsFor(target.file, config, { profile: target.profile, dialect: target.dialect });
    // Braces that reached the wire were a value, and must not be read as a variable now.
    const text = wire.replace(/<!\[CDATA\[[^]*?\]\]>|\{\{/g, (found) =>
      found.replaceAll('{{', found === '{{' ? '{&#123;' : '{]]><![CDATA[{'),
    );
    await this.sendSource({ file: target.file ?? '', text, kind: 'xml', settings, profiles: config.profiles }, {});
  }

  private async sendSource(source: SendSource, observer: Observer): Promise<RunReport | undefined> {
    const plan = planSend([{ ...source, isUntrusted: !workspace.isTrusted }], await this.parts.checker);
    // A double click must not register or renew twice.
    const key = JSON.stringify([source.file, plan.frames.map(({ target, frame }) => [target.name, frame.text])]);
    if (this.underWay.has(key)) return undefined;
    this.underWay.add(key);
    try {
      observer.onPlan?.(plan);
      const consent = await askConsent(plan);
      const report =
        consent && (await withProgress((progress) => this.run(plan, consent, progress, observer), observer.token));
      if (report) void reportRun(report);
      return report;
    } finally {
      this.underWay.delete(key);
    }
  }

  private run(plan: Plan, consent: Consent, { signal, say }: Progress, observer: Observer): Promise<RunReport> {
    const { pool, practice, panel } = this.parts;
    panel.open();
    return runPlan(plan, {
      ...consent,
      pool,
      signal,
      practice,
      onStart: (planned) => {
        const number = plan.frames.findIndex(({ frame }) => frame.start === planned.frame.start) + 1;
        const count = plan.frames.length > 1 ? ` (${number} of ${plan.frames.length})` : '';
        say(`Sending ${planned.effect.label} to ${planned.target.name}${count}`);
        observer.onStart?.(planned);
      },
      onWait: (until) => say(waitNotice(until)),
      onOutcome: (outcome) => {
        if (outcome.exchange) reach('gotAnswer');
        panel.noteSource(outcome.exchange ?? outcome.error.exchange, outcome.planned.source.file);
        observer.onOutcome?.(outcome);
      },
    });
  }
}
