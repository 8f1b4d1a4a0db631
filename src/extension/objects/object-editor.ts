import { dirname } from 'node:path';
import { languages, Uri, window, workspace, type Disposable, type TextDocument, type ViewColumn } from 'vscode';
import type { Dialect } from '../../epp/dialect';
import { frameOf, objectCommand } from '../../epp/queries';
import { isError, type Checker } from '../../language/checking/checker';
import { readFrames } from '../../language/document';
import { draftOf } from '../../language/editing/compare';
import { documentToEdit, editIn, isBeingEdited } from '../../language/editing/document';
import { scriptOf, summaryOf } from '../../language/editing/script';
import { causeOf } from '../../runner/story';
import { countOf } from '../../text/phrases';
import { pathOf } from '../documents';
import { fileNameOf, openUntitled, saveAs, showFile } from '../editors';
import { asNotice } from '../foreign-text';
import { goingTo, showFailure } from '../mends';
import type { Given } from '../practice/controls';
import type { Projects } from '../profiles/projects';
import { ReadOnlyTexts } from '../read-only-texts';
import type { Sender } from '../sending/sender';
import { addressedTo } from '../session/destination';

export interface ObjectEditorParts {
  readonly checker: Promise<Checker>;
  readonly projects: Projects;
  readonly sender: Sender;
  /** For the practice registry, which serves them all. */
  pickDialect(given: Given): Promise<Dialect | undefined>;
  /** Where the list of changes goes: the session panel takes its place once the script runs. */
  sideColumn(): ViewColumn;
}

/** Opens an object to edit, and makes the scripts that an edit leads to. It sends nothing but an info. */
export class ObjectEditor implements Disposable {
  private readonly lists = new ReadOnlyTexts('epp-changes');

  constructor(private readonly parts: ObjectEditorParts) {}

  /** A key binding may give `dialect`, `kind` and `name`. */
  async fetch(given: Given): Promise<void> {
    const { projects, sender } = this.parts;
    const document = window.activeTextEditor?.document;
    const { config, settings, error } = projects.of(document);
    if (error) throw error;
    const profile = settings.profile ?? 'practice';
    const dialect =
      config.profiles.find(({ name }) => name === profile)?.dialect ?? (await this.parts.pickDialect(given));
    if (!dialect) return;
    const title = `Edit an object at ${dialect.title} (profile ${profile})`;
    const said = (name: string): string | undefined => (typeof given?.[name] === 'string' ? given[name] : undefined);
    const kind =
      said('kind') ??
      (await window.showQuickPick(Object.keys(dialect.editing.editors), {
        title,
        placeHolder: 'Which kind of object?',
      }));
    const value =
      kind &&
      (
        said('name') ??
        (await window.showInputBox({ title, prompt: `The name or id of the ${kind}`, ignoreFocusOut: true }))
      )?.trim();
    const info = value && objectCommand('info', { kind, value }, dialect);
    if (!info) return;

    const file = pathOf(document);
    const [outcome] = (await sender.sendText(frameOf(info, dialect), { profile, dialect, file }))?.outcomes ?? [];
    if (!outcome?.exchange) return;
    const text = documentToEdit(outcome.exchange.response, dialect);
    if (!text)
      return void showFailure(
        `The ${kind} ${value} cannot be edited. ${causeOf(outcome) ?? 'The answer does not show it.'}`,
      );
    await this.open(fileNameOf(`edit ${value}`, 'xml'), addressedTo(text, dialect.id, profile), file);
  }

  async make(document: TextDocument, isUndo: boolean): Promise<void> {
    const text = document.getText();
    const { settings, error } = this.parts.projects.of(document);
    if (error) throw error;
    const [frame] = isBeingEdited(text) ? readFrames(text, 'xml', settings) : [];
    if (!frame)
      return void window.showInformationMessage(
        'Open an object first, with EPP: Edit Object, or with Edit this domain on an info answer.',
      );

    const edit = editIn(frame);
    const errors =
      'span' in edit ? [edit] : (await this.parts.checker).checkDraft(draftOf(edit), settings).filter(isError);
    const [first] = errors;
    if (first)
      return void showFailure(
        `No script was made, because of ${countOf(errors.length, 'error')}. ${first.message}`,
        goingTo(document, first.span),
      );
    if ('span' in edit) return;

    const draft = draftOf(edit, isUndo);
    const script = scriptOf(draft, frame.profile);
    if (!script) {
      const lasting = draft.refusals.map(({ message }) => message).join(' ');
      return void window.showInformationMessage(
        asNotice(lasting || 'Nothing differs from the object as it was fetched, so there is nothing to send.'),
      );
    }
    const name = `${isUndo ? 'undo' : 'update'} ${draft.current.key.value}`;
    if (!(await this.open(fileNameOf(name, 'eppx'), script, pathOf(document)))) return;
    const list = await workspace.openTextDocument(
      this.lists.uriOf(fileNameOf(name, 'txt'), `${summaryOf(draft).join('\n')}\n`),
    );
    await languages.setTextDocumentLanguage(list, 'markdown');
    await window.showTextDocument(list, { viewColumn: this.parts.sideColumn(), preserveFocus: true, preview: true });
  }

  dispose(): void {
    this.lists.dispose();
  }

  /** An untitled tab sees the first folder's configuration. Where `origin` has another, the text needs a file beside it. */
  private async open(name: string, text: string, origin: string | undefined): Promise<boolean> {
    const { projects } = this.parts;
    if (!origin || projects.ofPath(origin).config.file === projects.ofPath(undefined).config.file)
      return Boolean(await openUntitled(name, text));
    const file = await saveAs('Save it where its profile applies', name, text, Uri.file(dirname(origin)));
    return Boolean(file && (await showFile(file)));
  }
}
