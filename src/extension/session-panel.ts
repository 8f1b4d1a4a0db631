import { randomUUID } from 'node:crypto';
import { Uri, ViewColumn, window, type Disposable, type Webview, type WebviewPanel } from 'vscode';
import type { Exchange } from '../client/exchange';
import type { Profile } from '../client/profile';
import type { Entry, ToPanel } from '../panel/protocol';

const MOST_ENTRIES = 500;

/** The webview beside the editor that shows what crossed the wire. */
export class SessionPanel implements Disposable {
  private panel: WebviewPanel | undefined;
  private entries: Entry[] = [];
  private readonly ids = new WeakMap<Exchange, string>();

  constructor(private readonly assets: Uri) {}

  record(profile: Profile, exchange: Exchange): void {
    const { origin, label, request, response, result, failure, warnings, startedAt, ms } = exchange;
    const target = { profile: profile.name, registry: profile.dialect.title, isProduction: profile.production };
    const entry = {
      id: randomUUID(),
      ...target,
      origin,
      label,
      request,
      response,
      result,
      failure,
      warnings,
      startedAt,
      ms,
    };
    this.ids.set(exchange, entry.id);
    this.entries = [...this.entries.slice(1 - MOST_ENTRIES), entry];
    this.post({ type: 'add', entries: [entry] });
  }

  entryOf(exchange: Exchange | undefined): string | undefined {
    return exchange && this.ids.get(exchange);
  }

  /** Never takes the focus. */
  open(entry?: string): void {
    if (this.panel) this.panel.reveal(undefined, true);
    else this.panel = this.create();
    if (entry) this.post({ type: 'reveal', id: entry });
  }

  dispose(): void {
    this.panel?.dispose();
  }

  private create(): WebviewPanel {
    const options = { enableScripts: true, localResourceRoots: [this.assets] };
    const panel = window.createWebviewPanel(
      'epp.session',
      'EPP Session',
      { viewColumn: ViewColumn.Beside, preserveFocus: true },
      options,
    );
    panel.webview.onDidReceiveMessage(() => this.post({ type: 'add', entries: this.entries }));
    panel.webview.html = pageOf(panel.webview, this.assets);
    panel.onDidDispose(() => (this.panel = undefined));
    return panel;
  }

  private post(message: ToPanel): void {
    void this.panel?.webview.postMessage(message);
  }
}

function pageOf(webview: Webview, assets: Uri): string {
  const nonce = randomUUID();
  const asset = (name: string): Uri => webview.asWebviewUri(Uri.joinPath(assets, name));
  const policy = `default-src 'none'; style-src ${webview.cspSource}; font-src ${webview.cspSource}; script-src 'nonce-${nonce}'`;
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="UTF-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <link rel="stylesheet" href="${asset('panel.css')}">
    <title>EPP Session</title>
  </head>
  <body><script nonce="${nonce}" src="${asset('panel.js')}"></script></body>
</html>`;
}
