import { createReadStream } from 'node:fs';
import { posix } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Uri, ViewColumn, window, workspace } from 'vscode';
import { PIECE_BYTES, readLogs, type LogSource } from '../../explain/log/files';
import { causeOf } from '../editors';
import { asLabel, asNotice } from '../foreign-text';
import { withProgress, type Progress } from '../progress';
import { LogTimeline } from './log-timeline';
import { PANEL_OPTIONS, TimelineView, type ViewParts } from './view';

const BETWEEN_BREATHS = 50;

/** Shows a client's log, or several, in a panel of its own. Nothing of it is stored. */
export async function openLog(given: unknown, parts: ViewParts): Promise<void> {
  const uris = [given].flat().filter((uri) => uri instanceof Uri);
  const [first, ...others] = uris.length > 0 ? uris : await chooseLogs();
  if (!first) return;
  const name = posix.basename(first.path) + (others.length > 0 ? ` and ${others.length} more` : '');
  const log = new LogTimeline(await parts.checker);
  if (!(await withProgress((progress) => gather([first, ...others], log, progress)))) return;
  const { timeline } = log;
  if (timeline.entries.size === 0) {
    const advice = 'The client has to log the XML itself, from <epp to </epp>.';
    return void window.showWarningMessage(asNotice(`No EPP frame was found in ${name}. ${advice}`));
  }
  new TimelineView(
    window.createWebviewPanel('epp.log', `EPP Log: ${name}`, ViewColumn.Active, PANEL_OPTIONS),
    timeline,
    parts,
  );
}

/** False if a file cannot be read. A cancel keeps what was read until then. */
async function gather(uris: readonly Uri[], log: LogTimeline, { say, signal }: Progress): Promise<boolean> {
  let [bytes, reading] = [0, ''];
  const sources = uris.map((uri): LogSource => ({
    name: uri.fsPath,
    open: () => ((reading = uri.fsPath), bytesOf(uri)),
  }));
  const batches = readLogs(sources, {
    onBytes: (count) => (bytes += count),
    onLateNote: (note) => log.addLateNote(note),
    onTrouble: (message) => void window.showWarningMessage(asNotice(message)),
  });
  try {
    for await (const batch of batches) {
      say(`Reading ${posix.basename(reading)}: ${Math.round(bytes / 1e6)} MB`);
      for (const [index, exchange] of batch.entries()) {
        log.add(exchange);
        if (index % BETWEEN_BREATHS === 0) await nextTurn();
      }
      if (!signal.aborted) continue;
      void window.showWarningMessage('Reading was cancelled, so the panel shows only the start of the log.');
      break;
    }
    return true;
  } catch (error) {
    if (!Object(error).code) throw error;
    void window.showErrorMessage(asNotice(`${reading} cannot be read: ${causeOf(error)}.`));
    return false;
  }
}

async function* bytesOf(uri: Uri): AsyncGenerator<Buffer> {
  const open = workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
  // The mark keeps an XML declaration from naming another encoding for text that is decoded already.
  if (open && !uri.path.endsWith('.gz')) yield Buffer.from(`\uFEFF${open.getText()}`);
  else if (uri.scheme === 'file') yield* createReadStream(uri.fsPath, { highWaterMark: PIECE_BYTES });
  else yield Buffer.from(await workspace.fs.readFile(uri));
}

async function chooseLogs(): Promise<Uri[]> {
  const active = window.activeTextEditor?.document.uri;
  if (active) {
    const items = [
      { label: asLabel(posix.basename(active.path)), description: 'the active editor', uri: active },
      { label: 'Other files…', uri: undefined },
    ];
    const chosen = await window.showQuickPick(items, { placeHolder: 'Which log?' });
    if (!chosen || chosen.uri) return chosen?.uri ? [chosen.uri] : [];
  }
  return (await window.showOpenDialog({ title: 'Open Log as Session', canSelectMany: true })) ?? [];
}
