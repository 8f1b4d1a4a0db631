import { commands, window, type Disposable } from 'vscode';
import { editorColumn, fileNameOf } from '../editors';
import { asLabel } from '../foreign-text';
import { ReadOnlyTexts } from '../read-only-texts';
import { indented } from './detail';
import { rowOf, type Entry, type Timeline } from './timeline';

/** Shows two answers, masked and laid out alike, in VS Code's diff editor. */
export class Comparisons implements Disposable {
  private readonly texts = new ReadOnlyTexts('epp-answer');

  async compare(timeline: Timeline, entry: Entry): Promise<void> {
    const answered = [...timeline.entries.values()].filter(({ response }) => response !== undefined);
    const others = answered.filter(({ id }) => id !== entry.id).reverse();
    if (others.length === 0) return void window.showInformationMessage('There is no other answer to compare with.');
    const likeness = ({ label, origin }: Entry): number => Number(label === entry.label) + Number(origin === 'user');
    const items = others
      .sort((a, b) => likeness(b) - likeness(a))
      .map((other) => ({ label: asLabel(other.label), description: asLabel(describe(other)), other }));
    const placeHolder = `Compare the answer to ${entry.label} with…`;
    const chosen = await window.showQuickPick(items, { placeHolder, matchOnDescription: true });
    if (!chosen) return;
    const pair = answered.filter(({ id }) => id === entry.id || id === chosen.other.id);
    const title = pair.map(({ label }) => label).join(' ↔ ');
    const uris = pair.map(({ label, response = '' }) => this.texts.uriOf(fileNameOf(label, 'xml'), indented(response)));
    await commands.executeCommand('vscode.diff', ...uris, title, { viewColumn: editorColumn() });
  }

  dispose(): void {
    this.texts.dispose();
  }
}

function describe(entry: Entry): string {
  const { code = '', meaning, time, where } = rowOf(entry);
  return `${code} ${meaning} · ${where} · ${typeof time === 'number' ? new Date(time).toLocaleString() : time}`;
}
