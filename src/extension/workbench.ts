import { languages, Uri, window, type ExtensionContext, type TextEditor, type TextDocument } from 'vscode';
import { SessionPool } from '../client/session/pool';
import { loginWarningsIn } from '../client/session/types';
import type { RefusedCertificate } from '../client/tls/server-trust';
import { CONTROLS } from '../epp/practice-controls';
import { Checker } from '../language/checking/checker';
import { PracticeRegistries } from '../practice/built-in';
import type { PracticeResolver } from '../runner/targets';
import { OPEN_AS_SCRIPT, SHOW_RULE } from '../server/protocol';
import { addRegistry } from './connections/add-registry';
import { ConnectionCommands, type Chosen } from './connections/commands';
import { Configuration } from './connections/configuration';
import { closeOrphanedSessions } from './connections/orphans';
import { REVIEW_CERTIFICATE, reviewCertificate } from './connections/review-certificate';
import { ConnectionsView } from './connections/view';
import { EPP_LANGUAGES, isEppDocument } from './documents';
import { chooseDialect } from './editing/choose-dialect';
import { closeTagsAsTyped } from './editing/closing-tags';
import { offerChoicesOnArrival } from './editing/coded-fields';
import { watchEncodings } from './editing/encodings';
import { Formatter } from './editing/formatter';
import { assignFrameLanguage } from './editing/frame-language';
import { LanguageServer } from './editing/language-server';
import { newCommand } from './editing/new-command';
import { RulePages } from './editing/rule-pages';
import { keepTwinsAlike } from './editing/twin-tags';
import { openUntitled } from './editors';
import { reportFailure, showLoginWarning } from './failures';
import { openLesson } from './lessons/open-lesson';
import { welcome } from './lessons/walkthrough';
import { ObjectEditor } from './objects/object-editor';
import { control, pickDialect, type Given } from './practice/controls';
import { OwnClientServers } from './practice/own-client';
import { Recorder } from './practice/recorder';
import { chooseProfile } from './profiles/choose-profile';
import { Projects } from './profiles/projects';
import { frameAtCursor, StatusBar } from './profiles/status-bar';
import { storedSecrets } from './profiles/stored-secrets';
import { EarlierRuns } from './rows/earlier-runs';
import { RowRunner } from './rows/row-runner';
import { NEXT_STEP, SHOW_SESSION } from './sending/answer-markdown';
import { FrameResults } from './sending/frame-results';
import { InlineAnswers } from './sending/inline-answers';
import { Lenses } from './sending/lenses';
import { Previews } from './sending/preview';
import { ScriptTests } from './sending/script-tests';
import { Sender, type FramePlace } from './sending/sender';
import { ShownDestinations } from './sending/shown-destinations';
import { SessionPanel } from './session';
import { lastingFolder } from './storage';

/** Wires the parts of the extension together, and holds the table of its commands. */
export class Workbench {
  private readonly commands: Readonly<Record<string, (...parameters: never[]) => unknown>>;
  readonly view: ConnectionsView;
  readonly panel: SessionPanel;
  readonly close: () => Promise<unknown>;

  constructor(context: ExtensionContext) {
    const projects = new Projects(context.workspaceState);
    const server = new LanguageServer(context.asAbsolutePath('dist/server.mjs'), projects);
    const results = new FrameResults();
    const checker = Checker.load();
    const panel: SessionPanel = (this.panel = new SessionPanel(context, {
      checker,
      projects,
      sendText: (text, target) => sender.sendText(text, target),
    }));
    const registries = checker.then((loaded) => new PracticeRegistries(loaded));
    const practice: PracticeResolver = async (name, dialect) => (await registries).profileFor(name, dialect);
    const record = panel.record.bind(panel);
    const storage = context.storageUri ? Uri.file(lastingFolder(context.storageUri.fsPath)) : context.globalStorageUri;
    const ownClient = new OwnClientServers({ practice: registries, storage, record, show: () => panel.open() });
    const secrets = storedSecrets(context.secrets);
    const recorder = new Recorder({ secrets, storage, record, show: () => panel.open() });
    const pool = new SessionPool({
      secrets,
      onEvent(event) {
        if ('exchange' in event) panel.record(event.profile, event.exchange, event.type === 'leaving');
        else view.refresh();
        for (const warning of loginWarningsIn(event)) void showLoginWarning(event.profile.name, warning);
      },
    });
    const view: ConnectionsView = (this.view = new ConnectionsView(projects, pool));
    const connections = new ConnectionCommands({ projects, pool, secrets, view, panel });
    const [previews, shown] = [new Previews(), new ShownDestinations()];
    const sender = new Sender({ checker, practice, pool, projects, results, panel, previews, shown });
    const [tests, rules] = [new ScriptTests(sender, projects), new RulePages()];
    const controlParts = { server, projects, pool, practice };
    const objects = new ObjectEditor({
      checker,
      projects,
      sender,
      pickDialect: (given) => pickDialect(given, controlParts),
      sideColumn: () => panel.column,
    });
    const rows = new RowRunner({
      checker,
      pool,
      practice,
      sender,
      panel,
      earlierRuns: new EarlierRuns(context.globalState),
    });
    const lenses = languages.registerCodeLensProvider(EPP_LANGUAGES, new Lenses(server, projects, results, shown));
    context.subscriptions.push(
      projects,
      panel,
      results,
      lenses,
      previews,
      objects,
      rows,
      new StatusBar(server, projects),
      new Formatter(server),
      watchEncodings(),
      tests,
      rules,
      new InlineAnswers(results),
      assignFrameLanguage(),
      closeTagsAsTyped(),
      keepTwinsAlike(),
      offerChoicesOnArrival(server),
      closeOrphanedSessions(projects, pool),
    );

    this.commands = {
      'epp.send': async (uri?: Uri, place?: Partial<FramePlace>) => {
        const editor = eppEditor(uri);
        if (!editor) return;
        const { document, selection } = editor;
        const { offset = document.offsetAt(selection.active), version = document.version } = place ?? {};
        await sender.send(document, { ...place, offset, version });
      },
      'epp.preview': onDocument((document) => sender.preview(document)),
      'epp.runAll': onDocument((document) => tests.runAll(document)),
      'epp.runRows': onDocument((document, list) => rows.run(document, list instanceof Uri ? list : undefined)),
      'epp.editObject': (given: Given) => objects.fetch(given),
      'epp.makeUpdate': onDocument((document) => objects.make(document, false)),
      'epp.makeUndo': onDocument((document) => objects.make(document, true)),
      'epp.chooseDialect': async () => {
        const editor = eppEditor();
        const frame = editor && frameAtCursor(await server.framesOf(editor.document), editor);
        if (editor && frame) await chooseDialect(editor, frame);
      },
      'epp.chooseProfile': async (chosen: Chosen) => {
        const editor = chosen === undefined ? window.activeTextEditor : undefined;
        const frame = editor && frameAtCursor(await server.framesOf(editor.document), editor);
        const inHand = editor && frame && { document: editor.document, dialect: frame.dialect };
        if (await chooseProfile(projects, typeof chosen === 'object' ? chosen.name : chosen, inHand)) shown.forget();
      },
      'epp.addRegistry': () => addRegistry(projects, secrets, context.globalState),
      'epp.editProfile': (chosen: Chosen) => connections.edit(chosen),
      'epp.removeProfile': (chosen: Chosen) => connections.remove(chosen),
      'epp.openConfiguration': () => new Configuration(projects).open(),
      'epp.connect': (chosen: Chosen) => connections.connect(chosen),
      'epp.disconnect': (chosen: Chosen) => connections.disconnect(chosen),
      'epp.logOut': (chosen: Chosen) => connections.logOut(chosen),
      'epp.setPassword': (chosen: Chosen) => connections.setPassword(chosen),
      'epp.changePassword': (chosen: Chosen) => connections.changePassword(chosen),
      [REVIEW_CERTIFICATE]: (name: string, certificate: RefusedCertificate) =>
        reviewCertificate(projects, name, certificate),
      'epp.forgetPassword': (chosen: Chosen) => connections.forgetPassword(chosen),
      'epp.diagnose': (chosen: Chosen) => connections.diagnose(chosen),
      'epp.startPractice': async (given: Given) => {
        const dialect = await pickDialect(given, controlParts);
        return dialect && ownClient.start(dialect);
      },
      'epp.recordClient': async (chosen: Chosen) => {
        const profile = await connections.profileOf(chosen, 'Carry your client’s frames to');
        return profile && recorder.start(profile);
      },
      'epp.stopRecording': () => recorder.stop(),
      'epp.stopPractice': () => ownClient.stop(),
      ...Object.fromEntries(
        CONTROLS.map(({ name }) => [`epp.practice.${name}`, (given: Given) => control(name, given, controlParts)]),
      ),
      'epp.openLesson': (path?: unknown) => openLesson(context.asAbsolutePath('examples'), path),
      'epp.newCommand': newCommand,
      [OPEN_AS_SCRIPT]: (text: string) => openUntitled('script.eppx', text).then(({ document }) => document),
      [SHOW_RULE]: (code: string) => rules.show(code),
      [NEXT_STEP]: (entry: string, index: number) => panel.nextStep(entry, index),
      [SHOW_SESSION]: (entry?: string) => panel.open(typeof entry === 'string' ? entry : undefined),
      'epp.clearHistory': () => panel.clear(),
      'epp.exportTranscript': () => panel.exportTranscript(),
      'epp.openLog': (uri?: Uri, selected?: Uri[]) => panel.openLog(selected ?? uri),
    };
    void welcome(context.extension.id);
    this.close = () =>
      Promise.all([
        server.close(),
        ownClient.stop(),
        recorder.stop(),
        pool.close().then(async () => (await registries).close()),
      ]);
  }

  async run(command: string, parameters: unknown[]): Promise<unknown> {
    try {
      return await this.commands[command]?.(...(parameters as never[]));
    } catch (error) {
      return void reportFailure(error);
    }
  }
}

/** A command on the document that a lens or a menu names, or else on the one in hand. */
function onDocument(
  work: (document: TextDocument, more?: unknown) => Promise<unknown>,
): (uri?: Uri, more?: unknown) => Promise<void> {
  return async (uri, more) => {
    const editor = eppEditor(uri);
    if (editor) await work(editor.document, more);
  };
}

function eppEditor(uri?: Uri): TextEditor | undefined {
  const editors = [window.activeTextEditor, ...(uri ? window.visibleTextEditors : [])];
  const editor = editors.find((candidate) => !uri || candidate?.document.uri.toString() === uri.toString());
  if (editor && isEppDocument(editor.document)) return editor;
  void window.showInformationMessage('Open an EPP frame first: an .xml file whose root is <epp>, or an .eppx file.');
  return undefined;
}
