import type { FormattingOptions, TextDocument, TextEdit } from 'vscode';
import { DocumentFormattingRequest, LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { CHOICES_CHANGED, IS_WORKBENCH, LIST_FRAMES, type FrameSummary } from '../server/protocol';
import { EPP_LANGUAGES, isEppDocument } from './documents';
import type { Projects } from './projects';

export class LanguageServer {
  private readonly client: LanguageClient;
  private readonly started: Promise<void>;

  constructor(module: string, projects: Projects) {
    const options = {
      documentSelector: EPP_LANGUAGES,
      initializationOptions: () => ({ ...projects.choices, [IS_WORKBENCH]: true }),
    };
    this.client = new LanguageClient('epp', 'EPP Workbench', { module, transport: TransportKind.ipc }, options);
    this.started = this.client.start();
    projects.onDidChange(() => this.client.sendNotification(CHOICES_CHANGED, projects.choices));
  }

  async framesOf(document: TextDocument): Promise<FrameSummary[]> {
    if (!isEppDocument(document)) return [];
    await this.started;
    return this.client.sendRequest(LIST_FRAMES, { uri: this.client.code2ProtocolConverter.asUri(document.uri) });
  }

  async format(document: TextDocument, options: FormattingOptions): Promise<TextEdit[] | undefined> {
    await this.started;
    const { code2ProtocolConverter: toProtocol, protocol2CodeConverter: fromProtocol } = this.client;
    const parameters = {
      textDocument: toProtocol.asTextDocumentIdentifier(document),
      options: toProtocol.asFormattingOptions(options, {}),
    };
    return fromProtocol.asTextEdits(await this.client.sendRequest(DocumentFormattingRequest.type, parameters));
  }

  async close(): Promise<void> {
    await this.started;
    await this.client.stop();
  }
}
