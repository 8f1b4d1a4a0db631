import { Disposable, languages, workspace, type DocumentFormattingEditProvider, type TextDocument } from 'vscode';
import { isEppDocument, OWN_LANGUAGES } from '../documents';
import { keepsXml } from './frame-language';
import type { LanguageServer } from './language-server';

/** Frames that are kept as XML get the formatter one by one, so that it never competes for a user's other XML. */
export class Formatter implements Disposable {
  private readonly offers = new Map<TextDocument, Disposable>();
  private readonly provider: DocumentFormattingEditProvider;
  private readonly subscriptions: Disposable;

  constructor(server: LanguageServer) {
    this.provider = { provideDocumentFormattingEdits: (document, options) => server.format(document, options) };
    this.subscriptions = Disposable.from(
      languages.registerDocumentFormattingEditProvider(OWN_LANGUAGES, this.provider),
      workspace.onDidOpenTextDocument((document) => this.offerFor(document)),
      workspace.onDidChangeTextDocument(({ document }) => this.offerFor(document)),
      workspace.onDidCloseTextDocument((document) => {
        this.offers.get(document)?.dispose();
        this.offers.delete(document);
      }),
    );
    for (const document of workspace.textDocuments) this.offerFor(document);
  }

  private offerFor(document: TextDocument): void {
    if (this.offers.has(document) || document.languageId !== 'xml' || !keepsXml(document) || !isEppDocument(document))
      return;
    const pattern = document.uri.fsPath.replaceAll('\\', '/').replace(/[*[\]{}]/g, '?');
    this.offers.set(
      document,
      languages.registerDocumentFormattingEditProvider({ language: 'xml', pattern }, this.provider),
    );
  }

  dispose(): void {
    Disposable.from(this.subscriptions, ...this.offers.values()).dispose();
  }
}
