import { QuickPickItemKind, SnippetString, window, type QuickPickItem, type TextEditor } from 'vscode';
import { DIALECTS, findDialect } from '../../dialects';
import type { Dialect } from '../../epp/dialect';
import { snippetsOf, type Snippet } from '../../language/new-elements/snippets';
import { commandIn, searchSnippets } from '../../language/new-elements/task-search';
import { SCRIPT_LANGUAGE } from '../../server/protocol';
import { splitFrames } from '../../xml/frames';
import { isXml, rangeOf } from '../documents';
import { openUntitled } from '../editors';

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
  else await fill(editor && isEmptyXml(editor) ? editor : await openUntitled(`${snippet.prefix}.xml`), snippet);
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

/** VS Code's own filter takes `domain create` as one word, so the list is filtered here. */
function pickTask(dialect: Dialect): Promise<Snippet | undefined> {
  const snippets = snippetsOf(dialect);
  const pick = Object.assign(window.createQuickPick<TaskItem>(), {
    title: `New command for ${dialect.title}`,
    placeholder: 'To do what? For example: register, or domain:create',
    ignoreFocusOut: true,
    items: grouped(snippets),
  });
  pick.onDidChangeValue(
    (typed) => (pick.items = typed.trim() ? searchSnippets(snippets, typed).map(itemOf) : grouped(snippets)),
  );
  pick.show();
  return new Promise<Snippet | undefined>((resolve) => {
    pick.onDidAccept(() => pick.selectedItems[0] && resolve(pick.selectedItems[0].snippet));
    pick.onDidHide(() => resolve(undefined));
  }).finally(() => pick.dispose());
}

function grouped(snippets: readonly Snippet[]): TaskItem[] {
  const objectOf = (snippet: Snippet | undefined): string => snippet?.name.split(': ')[1] ?? '';
  return snippets.flatMap((snippet, index) => {
    const separator = { label: objectOf(snippet), kind: QuickPickItemKind.Separator };
    return separator.label === objectOf(snippets[index - 1]) ? [itemOf(snippet)] : [separator, itemOf(snippet)];
  });
}

function itemOf(snippet: Snippet): TaskItem {
  const label = snippet.name.split(': ').slice(1).join(': ');
  const description = `${commandIn(snippet)} · ${snippet.prefix}`;
  return { snippet, label, description, detail: snippet.description, alwaysShow: true };
}

function isEmptyXml({ document }: TextEditor): boolean {
  return isXml(document) && !document.getText().trim();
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
