import {
  workspace,
  type Disposable,
  type FormattingOptions,
  type Position,
  type TextDocument,
  type TextEdit,
} from 'vscode';
import {
  CompletionItemKind,
  CompletionRequest,
  DocumentFormattingRequest,
  LanguageClient,
  TransportKind,
} from 'vscode-languageclient/node';
import { CHOICES_CHANGED, IS_WORKBENCH, LIST_FRAMES, type FrameSummary } from '../../server/protocol';
import { EPP_LANGUAGES, isEppDocument, needsServer } from '../documents';
import type { Projects } from '../profiles/projects';

/** The server's process starts with the first EPP document, not before. */
export class LanguageServer {
  private readonly client: LanguageClient;
  private readonly subscriptions: Disposable[];
  private started: Promise<void> | undefined;

  constructor(module: string, projects: Projects) {
    const options = {
      documentSelector: EPP_LANGUAGES,
      initializationOptions: () => ({ ...projects.choices, [IS_WORKBENCH]: true }),
    };
    this.client = new LanguageClient('epp', 'EPP Workbench', { module, transport: TransportKind.ipc }, options);
    const startFor = (document: TextDocument): void => {
      if (!this.started && needsServer(document)) void this.start();
    };
    this.subscriptions = [
      projects.onDidChange(() => this.started && this.client.sendNotification(CHOICES_CHANGED, projects.choices)),
      workspace.onDidOpenTextDocument(startFor),
      workspace.onDidChangeTextDocument(({ document }) => startFor(document)),
    ];
    workspace.textDocuments.forEach(startFor);
  }

  async framesOf(document: TextDocument): Promise<FrameSummary[]> {
    if (!isEppDocument(document)) return [];
    await this.start();
    return this.client.sendRequest(LIST_FRAMES, { uri: this.client.code2ProtocolConverter.asUri(document.uri) });
  }

  async hasChoicesAt(document: TextDocument, position: Position): Promise<boolean> {
    await this.start();
    const parameters = this.client.code2ProtocolConverter.asTextDocumentPositionParams(document, position);
    const list = await this.client.sendRequest(CompletionRequest.type, parameters);
    return list !== null && 'items' in list && list.items.some(({ kind }) => kind === CompletionItemKind.EnumMember);
  }

  async format(document: TextDocument, options: FormattingOptions): Promise<TextEdit[] | undefined> {
    await this.start();
    const { code2ProtocolConverter: toProtocol, protocol2CodeConverter: fromProtocol } = this.client;
    const parameters = {
      textDocument: toProtocol.asTextDocumentIdentifier(document),
      options: toProtocol.asFormattingOptions(options, {}),
    };
    return fromProtocol.asTextEdits(await this.client.sendRequest(DocumentFormattingRequest.type, parameters));
  }

  async close(): Promise<void> {
    for (const subscription of this.subscriptions) subscription.dispose();
    await this.started?.then(() => this.client.stop());
  }

  private start(): Promise<void> {
    return (this.started ??= this.client.start());
  }
}
