import { Disposable, languages, workspace, type TextDocument } from 'vscode';
import { FRAME_LANGUAGE } from '../../server/protocol';
import { hasEppRoot, mayBecomeFrame } from '../../xml/scan';
import { headOf, isXml } from '../documents';

const KEEP_XML = 'epp.keepXmlLanguage';

export function keepsXml({ uri }: TextDocument): boolean {
  return workspace.getConfiguration(undefined, uri).get(KEEP_XML, false);
}

/** Gives a frame our own language, where Emmet and other XML extensions do not take its keys. */
export function assignFrameLanguage(): Disposable {
  // One that is XML again although it is in here was switched back by the user, and stays so.
  const assigned = new WeakSet<TextDocument>();
  const assign = (document: TextDocument): void => {
    if (!isXml(document) || document.isClosed) return;
    const head = headOf(document);
    // A change of language would close the list of frames.
    if (mayBecomeFrame(head)) return;
    if (document.languageId === 'xml') {
      if (assigned.has(document) || keepsXml(document) || !hasEppRoot(head)) return;
      assigned.add(document);
      switchTo(document, FRAME_LANGUAGE);
    } else if (keepsXml(document) || !head.includes('epp')) {
      if (assigned.delete(document)) switchTo(document, 'xml');
    }
  };
  workspace.textDocuments.forEach(assign);
  return Disposable.from(
    workspace.onDidOpenTextDocument(assign),
    workspace.onDidChangeTextDocument(({ document }) => assign(document)),
    workspace.onDidChangeConfiguration(
      (change) => change.affectsConfiguration(KEEP_XML) && workspace.textDocuments.forEach(assign),
    ),
  );
}

/** It fails only if the document has closed meanwhile. */
function switchTo(document: TextDocument, language: string): void {
  languages.setTextDocumentLanguage(document, language).then(undefined, () => undefined);
}
