import { window, workspace, type CancellationToken, type TextDocument } from 'vscode';
import { waitNotice } from '../../client/session/pacing';
import type { Destination } from '../../config/destination';
import { checkSettingsFor } from '../../config/settings-for-file';
import type { Dialect } from '../../epp/dialect';
import type { Checker } from '../../language/checking/checker';
import type { Consent } from '../../runner/consent';
import type { Outcome } from '../../runner/outcome';
import { planSend, type Plan, type PlannedFrame, type SendSource } from '../../runner/plan';
import { runPlan, type RunReport } from '../../runner/run';
import { ScriptMemory } from '../../runner/runtime-values';
import type { Sessions } from '../../runner/targets';
import { UnsettledChanges } from '../../runner/unsettled';
import { withLiteralBraces } from '../../xml/variables';
import { kindOf, pathOf } from '../documents';
import { misreadingIn } from '../editing/encodings';
import { reportRun } from '../failures';
import { reach } from '../lessons/walkthrough';
import type { Projects } from '../profiles/projects';
import { withProgress, type Progress } from '../progress';
import type { SessionPanel } from '../session';
import { askConsent, isSound } from './consent';
import type { FrameResults } from './frame-results';
import { resultOf, sendingResult } from './outcome-result';
import type { Previews } from './preview';
import type { Detour, ShownDestinations } from './shown-destinations';

/** Which frame of a document, as of which version. */
export interface FramePlace {
  readonly offset: number;
  readonly version: number;
  /** What the lens that was clicked said. */
  readonly destination?: Destination;
}

export interface SenderParts extends Sessions {
  readonly checker: Promise<Checker>;
  readonly projects: Projects;
  readonly results: FrameResults;
  readonly panel: SessionPanel;
  readonly previews: Previews;
  readonly shown: ShownDestinations;
}

/** Follows a run from outside. */
export interface Observer {
  readonly token?: CancellationToken;
  onPlan?(plan: Plan): void;
  onStart?(planned: PlannedFrame): void;
  /** `entry` is its row in the session panel. */
  onOutcome?(outcome: Outcome, entry: string | undefined): void;
}

/** Takes frames from the editor to the registry, and the results back. A report is undefined if nothing was run. */
export class Sender {
  private readonly underWay = new Set<string>();
  readonly unsettled = new UnsettledChanges();
  private readonly memories = new WeakMap<TextDocument, ScriptMemory>();

  constructor(private readonly parts: SenderParts) {}

  /** One frame, or without a `place` all of them. */
  async send(document: TextDocument, place?: FramePlace, observer: Observer = {}): Promise<RunReport | undefined> {
    const { results, shown } = this.parts;
    const { version } = document;
    const source = await this.sourceOf(document, place);
    if (!source) return undefined;
    const plan = await this.plan(source);
    let hasStarted = false;
    const started = (): boolean => {
      if (!hasStarted && !place) results.clear(document);
      this.memories.set(document, source.memory);
      hasStarted = true;
      return document.version === version;
    };
    const showing: Observer = {
      ...observer,
      onStart: (planned) => {
        if (started()) results.set(document, sendingResult(planned));
        observer.onStart?.(planned);
      },
      onOutcome: (outcome, entry) => {
        if (started()) results.set(document, resultOf(outcome, plan.checker, entry));
        observer.onOutcome?.(outcome, entry);
      },
    };
    return this.sendPlan(plan, showing, document, shown.detourIn(plan, document, place?.destination));
  }

  async preview(document: TextDocument, place?: FramePlace): Promise<void> {
    const source = await this.sourceOf(document, place);
    const plan = source && (await this.plan(source));
    if (plan && isSound(plan, document)) await this.parts.previews.show(plan);
  }

  async sourceOf(document: TextDocument, place?: FramePlace): Promise<PlannedFrame['source'] | undefined> {
    const { config, settings, error } = this.parts.projects.of(document);
    if (error) throw error;
    const kind = kindOf(document);
    if (kind === 'script' && place && place.version !== document.version)
      return void window.showWarningMessage('Nothing was sent: the file changed just now. Send the frame again.');
    const text = document.getText();
    const fault = (await misreadingIn(document, text))?.fault;
    const memory = (place && this.memories.get(document)) ?? new ScriptMemory();
    const file = pathOf(document) ?? '';
    return {
      ...this.circumstances,
      file,
      text,
      fault,
      kind,
      settings,
      profiles: config.profiles,
      at: place?.offset,
      memory,
    };
  }

  /** Sends a frame as it once went over the wire, with every check and question that a file's frame gets. */
  async sendText(
    wire: string,
    target: { profile: string; dialect: Dialect; file?: string },
  ): Promise<RunReport | undefined> {
    const { config, error } = this.parts.projects.ofPath(target.file);
    if (error) throw error;
    const settings = checkSettingsFor(target.file, config, { profile: target.profile, dialect: target.dialect });
    // Braces that reached the wire were a value, and must not be read as a variable now.
    const text = withLiteralBraces(wire);
    const plan = await this.plan({ file: target.file ?? '', text, kind: 'xml', settings, profiles: config.profiles });
    return this.sendPlan(plan, {});
  }

  private get circumstances(): Pick<SendSource, 'clientIdOf' | 'isUntrusted'> {
    return { clientIdOf: (profile) => this.parts.pool.find(profile)?.clientId, isUntrusted: !workspace.isTrusted };
  }

  private async plan(source: SendSource): Promise<Plan> {
    return planSend([{ ...source, ...this.circumstances }], await this.parts.checker);
  }

  private async sendPlan(
    plan: Plan,
    observer: Observer,
    document?: TextDocument,
    detour?: Detour,
  ): Promise<RunReport | undefined> {
    const { projects, previews } = this.parts;
    // A double click must not register or renew twice.
    const key = JSON.stringify(plan.frames.map(({ source, target, frame }) => [source.file, target.name, frame.text]));
    if (this.underWay.has(key)) return undefined;
    this.underWay.add(key);
    try {
      observer.onPlan?.(plan);
      if (detour) projects.refresh();
      const consent = await askConsent(plan, {
        document,
        detour,
        unsettled: this.unsettled,
        preview: () => previews.show(plan),
      });
      if (!consent) return undefined;
      const editors = [window.activeTextEditor, ...window.visibleTextEditors];
      this.parts.panel.open(undefined, document && editors.find((editor) => editor?.document === document)?.viewColumn);
      const report = await withProgress((progress) => this.run(plan, consent, progress, observer), observer.token);
      void reportRun(report, document);
      return report;
    } finally {
      this.underWay.delete(key);
    }
  }

  private run(plan: Plan, consent: Consent, { signal, say }: Progress, observer: Observer): Promise<RunReport> {
    const { pool, practice, panel } = this.parts;
    return runPlan(plan, {
      ...consent,
      pool,
      signal,
      practice,
      recorders: [this.unsettled],
      onStart: (planned) => {
        const number = plan.frames.findIndex(({ frame }) => frame.start === planned.frame.start) + 1;
        const count = plan.frames.length > 1 ? ` (${number} of ${plan.frames.length})` : '';
        say(`Sending ${planned.effect.label} to ${planned.target.name}${count}`);
        observer.onStart?.(planned);
      },
      onWait: (until) => say(waitNotice(until)),
      onOutcome: (outcome) => {
        if (outcome.exchange) reach('gotAnswer');
        const entry = panel.noteOutcome(outcome);
        observer.onOutcome?.(outcome, entry);
      },
    });
  }
}
