import { TextDocuments, TextDocumentSyncKind, type Connection } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { EditorChoices } from '../client/config/project';
import { Checker } from '../language/checker';
import { Analyses, type Analysis } from './analysis';
import { toDiagnostic, toFrameSummary } from './convert';
import { CHOICES_CHANGED, LIST_FRAMES } from './protocol';

// A long document waits for a pause in the typing; one of ordinary size is checked at once.
const LONG_DOCUMENT = 300_000;
const PAUSE_MS = 400;

export async function serve(connection: Connection): Promise<void> {
  const documents = new TextDocuments(TextDocument);
  let choices: EditorChoices = { folder: process.cwd() };
  const analyses = new Analyses(await Checker.load(), () => choices);
  const pending = new Map<string, NodeJS.Timeout>();

  /** A document that trips us up costs its own diagnostics, never the server. */
  function analysisOf(uri: string): Analysis | undefined {
    const document = documents.get(uri);
    try {
      return document && analyses.of(document);
    } catch (error) {
      connection.console.error(`EPP Workbench could not read ${uri}; please report this. (${String(error)})`);
      return undefined;
    }
  }

  function publish(uri: string): void {
    pending.delete(uri);
    const analysis = analysisOf(uri);
    const diagnostics = analysis?.findings.map((finding) => toDiagnostic(analysis.document, finding)) ?? [];
    void connection.sendDiagnostics({ uri, version: documents.get(uri)?.version, diagnostics });
  }

  function schedule(document: TextDocument): void {
    clearTimeout(pending.get(document.uri));
    const delay = document.getText().length > LONG_DOCUMENT ? PAUSE_MS : 0;
    pending.set(document.uri, setTimeout(publish, delay, document.uri));
  }

  function recheckAll(): void {
    for (const document of documents.all()) {
      analyses.forget(document.uri);
      schedule(document);
    }
  }

  function adopt(changed: Partial<EditorChoices> | undefined): void {
    choices = { ...choices, ...changed };
    recheckAll();
  }

  connection.onInitialize(({ initializationOptions }) => {
    adopt(initializationOptions);
    return { capabilities: { textDocumentSync: TextDocumentSyncKind.Incremental } };
  });
  connection.onNotification(CHOICES_CHANGED, adopt);
  connection.onDidChangeWatchedFiles(recheckAll);
  connection.onRequest(LIST_FRAMES, ({ uri }: { uri: string }) => analysisOf(uri)?.frames.map(toFrameSummary) ?? []);
  documents.onDidChangeContent(({ document }) => schedule(document));
  documents.onDidClose(({ document }) => {
    analyses.forget(document.uri);
    schedule(document);
  });
  documents.listen(connection);
  connection.listen();
}
