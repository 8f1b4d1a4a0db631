import {
  commands,
  DiagnosticSeverity,
  Disposable,
  languages,
  TabInputText,
  window,
  workspace,
  type TextDocument,
} from 'vscode';

type Milestone = 'openedFrame' | 'fixedFrame' | 'gotAnswer' | 'openedLesson';

/** Ticks off a step of the walkthrough. Its `onCommand` events miss a click on a CodeLens, so these are context keys. */
export function reach(milestone: Milestone): void {
  void commands.executeCommand('setContext', `epp.${milestone}`, true);
}

/** Waits for the document's errors to come, and then to go. */
export function watchForFix(document: TextDocument): void {
  let hadErrors = false;
  const look = (): void => {
    const hasErrors = languages
      .getDiagnostics(document.uri)
      .some(({ severity }) => severity === DiagnosticSeverity.Error);
    if (hadErrors && !hasErrors) {
      reach('fixedFrame');
      watching.dispose();
    }
    hadErrors = hasErrors;
  };
  const watching = Disposable.from(
    languages.onDidChangeDiagnostics(look),
    // A change of language closes and opens the same document.
    workspace.onDidCloseTextDocument((closed) => closed === document && closed.isClosed && void watching.dispose()),
  );
  look();
}

/** With `epp.openWalkthrough`, an empty window opens on the walkthrough, beside its first frame. */
export async function welcome(extensionId: string): Promise<void> {
  const isInUse = window.tabGroups.all.some(({ tabs }) => tabs.some(({ input }) => input instanceof TabInputText));
  if (isInUse || !workspace.getConfiguration('epp').get('openWalkthrough')) return;
  await commands.executeCommand('workbench.action.closeSidebar');
  await commands.executeCommand('workbench.action.openWalkthrough', { category: `${extensionId}#start`, step: 'fix' });
  await commands.executeCommand('epp.openLesson', 'nask/0-start-here.xml');
}
