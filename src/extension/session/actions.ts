import { dirname } from 'node:path';
import { env, Uri, window } from 'vscode';
import type { Dialect } from '../../epp/dialect';
import type { Explanation, Section } from '../../epp/explanation';
import { explain } from '../../explain/answer';
import { transcriptOf } from '../../explain/transcript';
import type { Checker } from '../../language/checking/checker';
import type { Action, Filter, Subject } from '../../panel/protocol';
import { toCsv } from '../../text/csv';
import { countOf, quote } from '../../text/phrases';
import { editorColumn, fileNameOf, openUntitled, saveAs, showFile } from '../editors';
import { asNotice } from '../foreign-text';
import { withEditStep } from '../objects/edit-step';
import type { Projects } from '../profiles/projects';
import type { Comparisons } from './comparisons';
import { addressed, detourIn, originalRequest } from './destination';
import { readable } from './detail';
import { dialectOf, framesOf, matching, transcriptEntryOf, type Entry, type Timeline } from './timeline';

const STATUS_MS = 3000;

export interface ActionParts {
  readonly checker: Promise<Checker>;
  readonly projects: Projects;
  readonly comparisons: Comparisons;
  sendText(text: string, target: { profile: string; dialect: Dialect; file?: string }): Promise<unknown>;
}

/** What the panel's buttons do. Editors get masked text only, since VS Code backs their contents up to disk. */
export class Actions {
  constructor(
    private readonly timeline: Timeline,
    private readonly parts: ActionParts,
  ) {}

  async run(action: Action & Subject): Promise<void> {
    const entry = this.timeline.entries.get(action.id);
    if (!entry) return;
    switch (action.type) {
      case 'copy':
        await env.clipboard.writeText(framesOf(this.timeline, action)[action.side] ?? '');
        return void window.setStatusBarMessage(`Copied the ${action.side}`, STATUS_MS);
      case 'edit':
        if (action.side === 'request') return this.review(readable(entry.request ?? ''), entry.label, entry);
        return void openUntitled(fileNameOf(`${entry.label} answer`, 'xml'), readable(entry.response ?? ''));
      case 'compare':
        return this.parts.comparisons.compare(this.timeline, entry);
      case 'sendAgain':
        return this.sendAgain(entry);
      case 'nextStep': {
        const explanation = await this.explanationOf(entry, false);
        const step = withEditStep(explanation, entry.response ?? '', dialectOf(entry)).nextSteps[action.index];
        return step && this.review(step.frame, step.title, entry);
      }
      case 'exportCsv':
        return exportCsv((await this.explanationOf(entry, action.reveal)).sections[action.section], action.order);
    }
  }

  async exportTranscript(filter: Filter): Promise<void> {
    const entries = matching(this.timeline, filter);
    if (entries.length === 0) return void window.showInformationMessage('There is no exchange to export.');
    const title = `Export ${countOf(entries.length, 'exchange')}, with secrets masked`;
    const file = await saveAs(title, 'epp-transcript.txt', transcriptOf(entries.map(transcriptEntryOf)));
    if (file) await window.showTextDocument(file, { viewColumn: editorColumn() });
  }

  private detourFrom(file: string | undefined, entry: Entry): string | undefined {
    return detourIn(this.parts.projects.ofPath(file), entry);
  }

  private async explanationOf(entry: Entry, reveal: boolean): Promise<Explanation> {
    const { request, response = '' } = framesOf(this.timeline, { id: entry.id, reveal });
    return explain(response, { checker: await this.parts.checker, dialect: dialectOf(entry), request });
  }

  private async sendAgain(entry: Entry): Promise<void> {
    const { destination, request, file } = entry;
    if (!destination || request === undefined) return;
    const detour = this.detourFrom(file, entry);
    if (detour) return void window.showErrorMessage(asNotice(`Nothing was sent. ${detour}`));
    const original = originalRequest(this.timeline, entry);
    if (original)
      return void (await this.parts.sendText(original, {
        profile: destination.profile,
        dialect: dialectOf(entry),
        file,
      }));
    const why = entry.isCut
      ? 'This exchange was too long to store whole. Check that the frame is complete, and send it from the editor.'
      : 'This frame held a secret, which is not stored. Put it in place of the mask, and send it from the editor.';
    void window.showWarningMessage(`Nothing was sent. ${why}`);
    await this.review(readable(request), entry.label, entry);
  }

  /** An untitled frame sees the first folder's configuration. If the profile is another's, the frame needs a file. */
  private async review(frame: string, title: string, entry: Entry): Promise<void> {
    const [name, text] = [fileNameOf(title, 'xml'), addressed(frame, entry)];
    if (!this.detourFrom(undefined, entry)) return void (await openUntitled(name, text));
    const detour = this.detourFrom(entry.file, entry);
    if (detour || !entry.file) return offerAnyway(name, text, detour);
    const why = `Save the frame where the profile ${quote(entry.destination?.profile ?? '')} applies`;
    const file = await saveAs(why, name, text, Uri.file(dirname(entry.file)));
    if (!file) return;
    const elsewhere = this.detourFrom(file.fsPath, entry);
    if (elsewhere) void window.showWarningMessage(asNotice(`Mind where this file is. ${elsewhere}`), { modal: true });
    await showFile(file);
  }
}

async function offerAnyway(name: string, text: string, detour = ''): Promise<void> {
  if (await window.showWarningMessage(asNotice(detour), 'Open Anyway')) await openUntitled(name, text);
}

export async function exportCsv(table: Section | undefined, order: readonly number[]): Promise<void> {
  if (table?.kind !== 'table') return;
  const rows = order.map((row) => table.rows[row] ?? []);
  const title = `Export ${countOf(rows.length, 'row')} as CSV`;
  const file = await saveAs(title, fileNameOf(table.title, 'csv'), toCsv(table.columns, rows));
  if (file) window.setStatusBarMessage(`Exported ${countOf(rows.length, 'row')}`, STATUS_MS);
}
