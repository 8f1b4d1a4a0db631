import {
  TextDocuments,
  TextDocumentSyncKind,
  type Connection,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { EditorChoices } from '../config/project';
import { Checker } from '../language/checking/checker';
import { abilitiesIn } from './abilities';
import { Analyses, type Analysis } from './analysis';
import { complete } from './completion';
import { toDiagnostic, toFrameSummary } from './convert';
import { definition, folds, format, hover, quickFixes, rename, symbols, tagNames } from './features';
import { CHOICES_CHANGED, LIST_FRAMES } from './protocol';

// A document that is slow to check waits for a pause in the typing; any other is checked at once.
const SLOW_MS = 150;
const PAUSE_MS = 400;

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: TextDocumentSyncKind.Incremental,
  completionProvider: { triggerCharacters: ['<', '/', ':', '"', "'", '?', '{'] },
  hoverProvider: true,
  definitionProvider: true,
  linkedEditingRangeProvider: true,
  documentSymbolProvider: { label: 'EPP frames' },
  foldingRangeProvider: true,
};

export async function serve(connection: Connection): Promise<void> {
  const documents = new TextDocuments(TextDocument);
  let choices: EditorChoices = { folder: process.cwd() };
  let abilities = abilitiesIn({ capabilities: {} });
  const checker = await Checker.load();
  const analyses = new Analyses(checker, () => choices);
  const pending = new Map<string, () => void>();
  const slow = new Set<string>();

  /** Null for XML that is not EPP. A document that trips us up costs this one answer, never the server. */
  function answer<T>(uri: string, feature: (analysis: Analysis) => T | undefined, isForEmpty = false): T | null {
    const document = documents.get(uri);
    try {
      const analysis = document && analyses.of(document);
      return (analysis && (analysis.isFrame || isForEmpty) ? feature(analysis) : undefined) ?? null;
    } catch (error) {
      connection.console.error(`EPP Workbench could not read ${uri}; please report this. (${String(error)})`);
      return null;
    }
  }

  function publish(uri: string): void {
    pending.delete(uri);
    const started = performance.now();
    const diagnostics = answer(uri, ({ document, findings }) =>
      findings.map((finding) => toDiagnostic(document, finding, abilities)),
    );
    if (performance.now() - started > SLOW_MS) slow.add(uri);
    else slow.delete(uri);
    void connection.sendDiagnostics({ uri, version: documents.get(uri)?.version, diagnostics: diagnostics ?? [] });
  }

  function schedule(document: TextDocument): void {
    const { uri } = document;
    pending.get(uri)?.();
    // A timer of 0 would wait a millisecond or two.
    if (slow.has(uri)) pending.set(uri, clearTimeout.bind(undefined, setTimeout(publish, PAUSE_MS, uri)));
    else pending.set(uri, clearImmediate.bind(undefined, setImmediate(publish, uri)));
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

  connection.onInitialize((parameters) => {
    adopt(parameters.initializationOptions);
    abilities = abilitiesIn(parameters);
    const chosen = {
      documentFormattingProvider: !abilities.isWorkbench,
      codeActionProvider: abilities.codeActions && { codeActionKinds: ['quickfix'] },
      renameProvider: abilities.prepareRename ? { prepareProvider: true } : true,
    };
    return { capabilities: { ...CAPABILITIES, ...chosen } };
  });
  connection.onNotification(CHOICES_CHANGED, adopt);
  connection.onDidChangeWatchedFiles(recheckAll);
  connection.onRequest(
    LIST_FRAMES,
    ({ uri }: { uri: string }) =>
      answer(uri, ({ frames, profiles }) => frames.map((frame) => toFrameSummary(frame, profiles))) ?? [],
  );
  connection.onCompletion(({ textDocument: { uri }, position }) =>
    answer(uri, (of) => complete(of, position, checker, abilities), true),
  );
  connection.onHover(({ textDocument: { uri }, position }) =>
    answer(uri, (of) => hover(of, position, checker, abilities)),
  );
  connection.onDefinition(({ textDocument: { uri }, position }) => answer(uri, (of) => definition(of, position)));
  connection.onCodeAction(({ textDocument: { uri }, range }) => answer(uri, (of) => quickFixes(of, range, abilities)));
  connection.onDocumentFormatting(({ textDocument: { uri }, options }) => answer(uri, (of) => format(of, options)));
  connection.onDocumentSymbol(({ textDocument: { uri } }) => answer(uri, (of) => symbols(of, abilities)));
  connection.onPrepareRename(({ textDocument: { uri }, position }) => answer(uri, (of) => tagNames(of, position)[0]));
  connection.onRenameRequest(({ textDocument: { uri }, position, newName }) =>
    answer(uri, (of) => rename(of, position, newName)),
  );
  connection.languages.onLinkedEditingRange(({ textDocument: { uri }, position }) =>
    answer(uri, (of) => {
      const ranges = tagNames(of, position);
      const areAlike = new Set(ranges.map((range) => of.document.getText(range))).size === 1;
      return ranges.length === 2 && areAlike ? { ranges, wordPattern: '[^\\s<>/="]*' } : undefined;
    }),
  );
  connection.onFoldingRanges(({ textDocument: { uri } }) => answer(uri, folds));
  documents.onDidChangeContent(({ document }) => schedule(document));
  documents.onDidClose(({ document }) => {
    analyses.forget(document.uri);
    schedule(document);
  });
  documents.listen(connection);
  connection.listen();
}
