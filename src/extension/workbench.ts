import { languages, Position, Range, Uri, window, workspace, type ExtensionContext, type TextEditor } from 'vscode';
import { ConfigError } from '../client/config/parse';
import { SessionPool } from '../client/pool';
import { Checker } from '../language/checker';
import { PracticeRegistries } from '../practice/built-in';
import { OPEN_AS_SCRIPT } from '../server/protocol';
import { chooseDialect } from './choose-dialect';
import { chooseProfile } from './choose-profile';
import { EPP_LANGUAGES, isEppDocument, openUntitled, SCRIPT_LANGUAGE } from './documents';
import { Formatter } from './formatter';
import { FrameResults } from './frame-results';
import { LanguageServer } from './language-server';
import { Lenses } from './lenses';
import { newCommand } from './new-command';
import { Projects } from './projects';
import { Sender, type FramePlace } from './sender';
import { SessionPanel } from './session-panel';
import { frameAtCursor, StatusBar } from './status-bar';
import { StoredSecrets } from './stored-secrets';
import { asNotice } from './text';

/** Wires the parts of the extension together, and holds the table of its commands. */
export class Workbench {
  private readonly commands: Readonly<Record<string, (...parameters: never[]) => unknown>>;
  readonly close: () => Promise<unknown>;

  constructor(context: ExtensionContext) {
    const projects = new Projects(context.workspaceState);
    const server = new LanguageServer(context.asAbsolutePath('dist/server.mjs'), projects);
    const panel = new SessionPanel(Uri.joinPath(context.extensionUri, 'dist'));
    const results = new FrameResults();
    const checker = Checker.load();
    const practice = checker.then((loaded) => new PracticeRegistries(loaded));
    const pool = new SessionPool({
      secrets: new StoredSecrets(context.secrets),
      onEvent: (event) => event.type === 'exchange' && panel.record(event.profile, event.exchange),
    });
    const sender = new Sender({ checker, practice, pool, projects, results, panel });
    const lenses = languages.registerCodeLensProvider(EPP_LANGUAGES, new Lenses(server, projects, results));
    context.subscriptions.push(
      projects,
      panel,
      results,
      lenses,
      new StatusBar(server, projects),
      new Formatter(server),
    );

    this.commands = {
      'epp.send': async (uri?: Uri, place?: Partial<FramePlace>) => {
        const editor = eppEditor(uri);
        if (!editor) return;
        const { document, selection } = editor;
        const { offset = document.offsetAt(selection.active), version = document.version } = place ?? {};
        await sender.send(document, { offset, version });
      },
      'epp.chooseDialect': async () => {
        const editor = eppEditor();
        const frame = editor && frameAtCursor(await server.framesOf(editor.document), editor);
        if (editor && frame) await chooseDialect(editor, frame);
      },
      'epp.chooseProfile': (name?: string) => chooseProfile(projects, window.activeTextEditor?.document, name),
      'epp.newCommand': newCommand,
      [OPEN_AS_SCRIPT]: (text: string) => openUntitled(text, SCRIPT_LANGUAGE),
      'epp.showSession': (entry?: string) => panel.open(entry),
    };
    this.close = () => Promise.all([server.close(), pool.close().then(async () => (await practice).close())]);
  }

  async run(command: string, parameters: unknown[]): Promise<unknown> {
    try {
      return await this.commands[command]?.(...(parameters as never[]));
    } catch (error) {
      return void report(error);
    }
  }
}

function eppEditor(uri?: Uri): TextEditor | undefined {
  const editors = [window.activeTextEditor, ...(uri ? window.visibleTextEditors : [])];
  const editor = editors.find((candidate) => !uri || candidate?.document.uri.toString() === uri.toString());
  if (editor && isEppDocument(editor.document)) return editor;
  void window.showInformationMessage('Open an EPP frame first: an .xml file whose root is `epp`, or an .eppx file.');
  return undefined;
}

async function report(error: unknown): Promise<void> {
  if (!(error instanceof ConfigError)) {
    const cause = error instanceof Error ? error.message : String(error);
    return void window.showErrorMessage(asNotice(`EPP Workbench itself failed; please report this. (${cause})`));
  }
  const { file, line = 1 } = error;
  if (!(await window.showErrorMessage(asNotice(error.message), ...(file ? ['Open'] : []))) || !file) return;
  const start = new Position(line - 1, 0);
  await window.showTextDocument(await workspace.openTextDocument(file), { selection: new Range(start, start) });
}
