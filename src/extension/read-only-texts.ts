import { Disposable, Uri, workspace } from 'vscode';

/** Texts for editors that cannot change them. They are held in memory until their editor closes. */
export class ReadOnlyTexts implements Disposable {
  private readonly texts = new Map<string, string>();
  private count = 0;
  private readonly subscriptions: Disposable;

  constructor(private readonly scheme: string) {
    this.subscriptions = Disposable.from(
      workspace.registerTextDocumentContentProvider(scheme, {
        provideTextDocumentContent: ({ query }) => this.texts.get(query) ?? '',
      }),
      workspace.onDidCloseTextDocument(({ uri }) => uri.scheme === scheme && this.texts.delete(uri.query)),
    );
  }

  uriOf(name: string, text: string): Uri {
    const query = String(this.count++);
    this.texts.set(query, text);
    return Uri.from({ scheme: this.scheme, path: `/${name}`, query });
  }

  dispose(): void {
    this.subscriptions.dispose();
  }
}
