import { posix } from 'node:path';
import { Uri, ViewColumn, window, workspace } from 'vscode';
import { decodeXml } from '../../xml/decode';
import { MAX_BYTES, MAX_BYTES_LABEL } from '../../xml/limits';
import { causeOf } from '../editors';
import { asLabel, asNotice } from '../foreign-text';
import { logTimeline } from './log-timeline';
import { PANEL_OPTIONS, TimelineView, type ViewParts } from './view';

/** Shows a client's log in a panel of its own. Nothing of it is stored. */
export async function openLog(given: unknown, parts: ViewParts): Promise<void> {
  const uri = given instanceof Uri ? given : await chooseLog();
  const text = uri && (await textOf(uri));
  if (!uri || text === undefined) return;
  const name = posix.basename(uri.path);
  const timeline = logTimeline(text);
  if (timeline.entries.size === 0) {
    const advice = 'The client has to log the XML itself, from `<epp` to `</epp>`.';
    return void window.showWarningMessage(asNotice(`No EPP frame was found in ${name}. ${advice}`));
  }
  new TimelineView(
    window.createWebviewPanel('epp.log', `EPP Log: ${name}`, ViewColumn.Active, PANEL_OPTIONS),
    timeline,
    parts,
  );
}

async function chooseLog(): Promise<Uri | undefined> {
  const active = window.activeTextEditor?.document.uri;
  if (active) {
    const items = [
      { label: asLabel(posix.basename(active.path)), description: 'the active editor', uri: active },
      { label: 'Another file…', uri: undefined },
    ];
    const chosen = await window.showQuickPick(items, { placeHolder: 'Which log?' });
    if (!chosen || chosen.uri) return chosen?.uri;
  }
  return (await window.showOpenDialog({ title: 'Open Log as Session' }))?.[0];
}

async function textOf(uri: Uri): Promise<string | undefined> {
  const open = workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
  if (open) return open.getText();
  const refuse = (cause: string): undefined =>
    void window.showErrorMessage(asNotice(`${uri.fsPath} cannot be read: ${cause}.`));
  try {
    const { size } = await workspace.fs.stat(uri);
    if (size > MAX_BYTES) return refuse(`it is over ${MAX_BYTES_LABEL}. Cut out the part that matters`);
    return decodeXml(await workspace.fs.readFile(uri)).text;
  } catch (error) {
    return refuse(causeOf(error));
  }
}
