import {
  commands,
  EventEmitter,
  window,
  workspace,
  type ExtensionContext,
  type TextDocument,
  type TreeDataProvider,
} from 'vscode';
import type { Account, ConnectionsView } from './connections/view';
import { needsServer, SCRIPT_FILES } from './documents';
import type { Workbench } from './workbench';

// Any XML file activates the extension, so this file stays tiny and loads the rest when EPP turns up.
let loading: Promise<Workbench> | undefined;

export function activate(context: ExtensionContext): void {
  const load = (): Promise<Workbench> =>
    (loading ??= import('./workbench').then(({ Workbench }) => new Workbench(context)));
  const loadFor = (document: TextDocument): void => {
    if (!loading && needsServer(document)) void load();
  };
  const declared: { command: string }[] = context.extension.packageJSON.contributes.commands;
  context.subscriptions.push(
    workspace.onDidOpenTextDocument(loadFor),
    workspace.onDidChangeTextDocument(({ document }) => loadFor(document)),
    window.onDidChangeActiveTextEditor((editor) => editor && loadFor(editor.document)),
    window.registerTreeDataProvider('epp.connections', lateView(load)),
    window.registerWebviewPanelSerializer('epp.session', {
      deserializeWebviewPanel: async (panel) => (await load()).panel.restore(panel),
    }),
    ...declared.map(({ command }) =>
      commands.registerCommand(command, async (...parameters) => (await load()).run(command, parameters)),
    ),
  );
  workspace.textDocuments.forEach(loadFor);
  // Scripts belong in the Test Explorer before any is opened.
  if (!loading) void workspace.findFiles(SCRIPT_FILES, '**/node_modules/**', 1).then(([script]) => script && load());
}

/** Stands in for the EPP view, and loads it when it is first shown. */
function lateView(load: () => Promise<Workbench>): TreeDataProvider<Account> {
  const changed = new EventEmitter<void>();
  let view: Promise<ConnectionsView> | undefined;
  const loaded = (): Promise<ConnectionsView> =>
    (view ??= load().then((workbench) => {
      workbench.view.onDidChangeTreeData(() => changed.fire());
      return workbench.view;
    }));
  return {
    onDidChangeTreeData: changed.event,
    getChildren: async () => (await loaded()).getChildren(),
    getTreeItem: async (account) => (await loaded()).getTreeItem(account),
  };
}

export async function deactivate(): Promise<void> {
  await (await loading)?.close();
}
