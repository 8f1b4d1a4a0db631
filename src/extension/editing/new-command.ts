import { QuickPickItemKind, SnippetString, window, workspace, type QuickPickItem, type TextEditor } from 'vscode';
import { DIALECTS, findDialect } from '../../dialects';
import type { Dialect } from '../../epp/dialect';
import { snippetsOf, type Snippet } from '../../language/new-elements/snippets';
import { splitFrames } from '../../xml/frames';
import { rangeOf, SCRIPT_LANGUAGE } from '../documents';

interface TaskItem extends QuickPickItem {
  readonly snippet?: Snippet;
}

/** Asks for whatever the arguments leave open. A menu may pass arguments of its own, hence `unknown`. */
export async function newCommand(dialectId?: unknown, prefix?: unknown): Promise<void> {
  const dialect = (typeof dialectId === 'string' && findDialect(dialectId)) || (await pickRegistry());
  if (!dialect) return;
  const snippet = snippetsOf(dialect).find((candidate) => candidate.prefix === prefix) ?? (await pickTask(dialect));
  if (!snippet) return;
  const editor = window.activeTextEditor;
  if (editor?.document.languageId === SCRIPT_LANGUAGE) await insertBetweenFrames(editor, snippet);
  else await fill(editor && isEmptyXml(editor) ? editor : await openUntitled(), snippet);
}

async function pickRegistry(): Promise<Dialect | undefined> {
  const items = DIALECTS.map((dialect) => ({ dialect, label: dialect.title }));
  return (
    await window.showQuickPick(items, {
      title: 'New EPP command',
      placeHolder: 'For which registry?',
      ignoreFocusOut: true,
    })
  )?.dialect;
}

async function pickTask(dialect: Dialect): Promise<Snippet | undefined> {
  const items: TaskItem[] = [];
  let group: string | undefined;
  for (const snippet of snippetsOf(dialect)) {
    const [, object = '', ...task] = snippet.name.split(': ');
    if (object !== group) items.push({ label: object, kind: QuickPickItemKind.Separator });
    group = object;
    // Separators vanish while the list is filtered, so each label names its object too.
    const label = [object, ...task].join(': ');
    items.push({ snippet, label, description: snippet.prefix, detail: snippet.description });
  }
  const options = {
    title: `New command for ${dialect.title}`,
    placeHolder: 'To do what?',
    matchOnDescription: true,
    ignoreFocusOut: true,
  };
  return (await window.showQuickPick(items, options))?.snippet;
}

function isEmptyXml({ document }: TextEditor): boolean {
  return document.languageId === 'xml' && !document.getText().trim();
}

async function openUntitled(): Promise<TextEditor> {
  return window.showTextDocument(await workspace.openTextDocument({ language: 'xml' }));
}

async function fill(editor: TextEditor, { body }: Snippet): Promise<void> {
  await replace(editor, 0, editor.document.getText().length, `${body}\n`);
}

/** At the cursor if it is between frames, else after its frame, so that no frame loses its directives. */
async function insertBetweenFrames(editor: TextEditor, { body }: Snippet): Promise<void> {
  const text = editor.document.getText();
  const cursor = editor.document.offsetAt(editor.selection.active);
  const frame = splitFrames(text, 'script').find(({ end }) => cursor < end);
  const boundary = !frame ? text.length : text.slice(frame.start, cursor).trim() ? frame.end : frame.start;
  const start = text.slice(0, boundary).trimEnd().length;
  const end = text.length - text.slice(boundary).trimStart().length;
  await replace(editor, start, end, `${start > 0 ? '\n\n' : ''}${body}${end < text.length ? '\n\n' : '\n'}`);
}

async function replace(editor: TextEditor, start: number, end: number, body: string): Promise<void> {
  const range = rangeOf(editor.document, { start, end });
  const options = { undoStopBefore: true, undoStopAfter: true, keepWhitespace: true };
  await editor.insertSnippet(new SnippetString(body), range, options);
}
