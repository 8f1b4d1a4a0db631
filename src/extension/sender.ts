import { window, workspace, type TextDocument } from 'vscode';
import { checkSettingsFor } from '../client/config/settings';
import { waitNotice } from '../client/pacing';
import type { Dialect } from '../dialects/dialect';
import type { Checker } from '../language/checker';
import { planSend, type Plan, type PlannedFrame, type SendSource } from '../script/plan';
import { runPlan, type Consent } from '../script/run';
import type { Sessions } from '../script/sessions';
import { shifted } from '../xml/finding';
import { askConsent } from './consent';
import { kindOf, pathOf } from './documents';
import { reportFailure } from './failures';
import type { FrameResult, FrameResults } from './frame-results';
import { resultOf } from './outcome-lens';
import { withProgress, type Progress } from './progress';
import type { Projects } from './projects';
import type { SessionPanel } from './session';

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

type ShowResult = (planned: PlannedFrame, result: Omit<FrameResult, 'start' | 'end'>) => void;

/** Takes a frame from the editor to the registry, and the result back. */
export class Sender {
  private readonly underWay = new Set<string>();

  constructor(private readonly parts: SenderParts) {}

  async send(document: TextDocument, place: FramePlace): Promise<void> {
    const { config, settings, error } = this.parts.projects.of(document);
    if (error) throw error;
    const { version } = document;
    const kind = kindOf(document);
    if (kind === 'script' && place.version !== version) {
      return void window.showWarningMessage('Nothing was sent: the file changed just now. Send the frame again.');
    }
    const show: ShowResult = ({ frame }, result) => {
      const { start = 0, end = 0 } = frame.tree.root ?? {};
      if (document.version === version)
        this.parts.results.set(document, { ...shifted({ start, end }, frame.start), ...result });
    };
    const text = document.getText();
    await this.sendSource(
      { file: pathOf(document) ?? '', text, kind, settings, profiles: config.profiles, at: place.offset },
      show,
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
    await this.sendSource(
      { file: target.file ?? '', text, kind: 'xml', settings, profiles: config.profiles },
      () => undefined,
    );
  }

  private async sendSource(source: SendSource, show: ShowResult): Promise<void> {
    const plan = planSend([{ ...source, isUntrusted: !workspace.isTrusted }], await this.parts.checker);
    // A double click must not register or renew twice.
    const key = JSON.stringify(plan.frames.map(({ target, wire }) => [target.name, wire]));
    if (this.underWay.has(key)) return;
    this.underWay.add(key);
    try {
      const consent = await askConsent(plan);
      if (consent) await withProgress((progress) => this.run(plan, consent, progress, show));
    } finally {
      this.underWay.delete(key);
    }
  }

  private async run(plan: Plan, consent: Consent, { signal, say }: Progress, show: ShowResult): Promise<void> {
    const { pool, practice, panel } = this.parts;
    const checker = await this.parts.checker;
    panel.open();
    const { outcomes } = await runPlan(plan, {
      ...consent,
      pool,
      signal,
      practice,
      onStart: (planned) => {
        say(`Sending ${planned.effect.label} to ${planned.target.name}`);
        show(planned, { title: '$(loading~spin) Sending…' });
      },
      onWait: (until) => say(waitNotice(until)),
      onOutcome: (outcome) => {
        const exchange = outcome.exchange ?? outcome.error.exchange;
        const entry = panel.entryOf(exchange);
        panel.noteSource(exchange, outcome.planned.source.file);
        show(outcome.planned, { ...resultOf(outcome, checker), entry });
      },
    });
    const last = outcomes.at(-1);
    if (last?.error) void reportFailure(last.error, last.planned.target.name);
  }
}
