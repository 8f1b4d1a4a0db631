import { commands, DiagnosticSeverity, Disposable, languages, workspace, type TextDocument } from 'vscode';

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
    workspace.onDidCloseTextDocument((closed) => closed === document && void watching.dispose()),
  );
  look();
}
