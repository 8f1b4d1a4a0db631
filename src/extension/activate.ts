import { commands, window, workspace, type ExtensionContext, type TextDocument } from 'vscode';
import { isEppDocument } from './documents';
import type { Workbench } from './workbench';

// Any XML file activates the extension, so this file stays tiny and loads the rest when EPP turns up.
let loading: Promise<Workbench> | undefined;

export function activate(context: ExtensionContext): void {
  const load = (): Promise<Workbench> =>
    (loading ??= import('./workbench').then(({ Workbench }) => new Workbench(context)));
  const loadFor = (document: TextDocument): void => {
    if (!loading && isEppDocument(document)) void load();
  };
  const declared: { command: string }[] = context.extension.packageJSON.contributes.commands;
  context.subscriptions.push(
    workspace.onDidOpenTextDocument(loadFor),
    workspace.onDidChangeTextDocument(({ document }) => loadFor(document)),
    window.onDidChangeActiveTextEditor((editor) => editor && loadFor(editor.document)),
    ...declared.map(({ command }) =>
      commands.registerCommand(command, async (...parameters) => (await load()).run(command, parameters)),
    ),
  );
  workspace.textDocuments.forEach(loadFor);
}

export async function deactivate(): Promise<void> {
  await (await loading)?.close();
}
