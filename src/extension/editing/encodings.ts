import {
  CodeAction,
  CodeActionKind,
  commands,
  Diagnostic,
  Disposable,
  languages,
  window,
  workspace,
  type CodeActionContext,
  type Range,
  type TextDocument,
  type Uri,
} from 'vscode';
import { MAX_BYTES } from '../../xml/limits';
import { isPlainAscii, misreadingOf, type Misreading } from '../../xml/misread';
import { EPP_LANGUAGES, isEppDocument, rangeOf } from '../documents';
import { asPlain } from '../foreign-text';

export const MEND_ENCODING = 'epp.mendEncoding';
const PAUSE_MS = 300;

/** The language server sees only text. Whether that is what the file's bytes say is judged here. */
export async function misreadingIn(document: TextDocument, text = document.getText()): Promise<Misreading | undefined> {
  if (text.length > MAX_BYTES || isPlainAscii(text)) return undefined;
  return misreadingOf(text, document.encoding, document.isUntitled ? undefined : await savedBytes(document.uri));
}

async function savedBytes(uri: Uri): Promise<Uint8Array | undefined> {
  try {
    return (await workspace.fs.stat(uri)).size > MAX_BYTES ? undefined : await workspace.fs.readFile(uri);
  } catch {
    return undefined;
  }
}

export function watchEncodings(): Disposable {
  const diagnostics = languages.createDiagnosticCollection('epp-encoding');
  const pending = new Map<TextDocument, NodeJS.Timeout>();
  const publish = async (document: TextDocument): Promise<void> => {
    pending.delete(document);
    const { version, uri } = document;
    const fault = !document.isClosed && isEppDocument(document) && (await misreadingIn(document))?.fault;
    if (document.version !== version) return;
    if (!fault || document.isClosed) return diagnostics.delete(uri);
    const diagnostic = new Diagnostic(rangeOf(document, fault.span), asPlain(fault.message));
    diagnostics.set(uri, [Object.assign(diagnostic, { source: 'epp', code: fault.code })]);
  };
  const schedule = (document: TextDocument): void => {
    clearTimeout(pending.get(document));
    pending.set(document, setTimeout(publish, PAUSE_MS, document));
  };
  workspace.textDocuments.forEach(schedule);
  return Disposable.from(
    { dispose: () => pending.forEach((timer) => clearTimeout(timer)) },
    diagnostics,
    workspace.onDidOpenTextDocument(schedule),
    workspace.onDidSaveTextDocument(schedule),
    workspace.onDidCloseTextDocument(schedule),
    workspace.onDidChangeTextDocument(({ document }) => schedule(document)),
    languages.registerCodeActionsProvider(EPP_LANGUAGES, { provideCodeActions }),
    commands.registerCommand(MEND_ENCODING, mendEncoding),
  );
}

async function provideCodeActions(document: TextDocument, _: Range, context: CodeActionContext): Promise<CodeAction[]> {
  const diagnostics = context.diagnostics.filter(({ code }) => code === 'xml/encoding');
  const misreading = diagnostics.length > 0 && (await misreadingIn(document));
  if (!misreading) return [];
  const title = misreading.reopenAs
    ? 'Reopen in the file’s encoding'
    : `${misreading.isGarbled ? 'Reopen' : 'Save'} with Encoding…`;
  const command = { title, command: MEND_ENCODING, arguments: [document.uri] };
  return [Object.assign(new CodeAction(title, CodeActionKind.QuickFix), { diagnostics, command, isPreferred: true })];
}

async function mendEncoding(uri = window.activeTextEditor?.document.uri): Promise<void> {
  if (!uri) return;
  const { document } = await window.showTextDocument(uri);
  const encoding = (await misreadingIn(document))?.reopenAs;
  if (!encoding) return void commands.executeCommand('workbench.action.editor.changeEncoding');
  if (document.isDirty) {
    const question = 'Reopening the file discards your unsaved changes.';
    if (!(await window.showWarningMessage(question, { modal: true }, 'Discard and Reopen'))) return;
    await commands.executeCommand('workbench.action.files.revert');
  }
  await workspace.openTextDocument(uri, { encoding });
}
