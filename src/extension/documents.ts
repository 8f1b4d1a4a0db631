import { Range, window, workspace, type TextDocument } from 'vscode';
import { PREVIEW_SCHEME } from '../server/protocol';
import type { Span } from '../text/finding';
import type { FileKind } from '../xml/frames';
import { hasEppRoot } from '../xml/scan';

export const SCRIPT_LANGUAGE = 'epp-xml';
export const EPP_LANGUAGES = [{ language: 'xml' }, { language: SCRIPT_LANGUAGE }];

export const SCRIPT_FILES = '**/*.eppx';

const LONGEST_PROLOG = 65_536;

export function isEppDocument(document: TextDocument): boolean {
  if (document.uri.scheme === PREVIEW_SCHEME) return false;
  if (document.languageId !== 'xml') return document.languageId === SCRIPT_LANGUAGE;
  const head = document.getText(new Range(document.positionAt(0), document.positionAt(LONGEST_PROLOG)));
  // UTF-16 that was opened as another encoding has a NUL beside each letter.
  return hasEppRoot(head.replaceAll('\0', ''));
}

export function kindOf(document: TextDocument): FileKind {
  return document.languageId === SCRIPT_LANGUAGE ? 'script' : 'xml';
}

export function pathOf(document: TextDocument | undefined): string | undefined {
  return document?.uri.scheme === 'file' ? document.uri.fsPath : undefined;
}

export async function openUntitled(content: string, language = 'xml'): Promise<TextDocument> {
  const document = await workspace.openTextDocument({ language, content });
  await window.showTextDocument(document, { preview: false });
  return document;
}

export function rangeOf(document: TextDocument, { start, end }: Span): Range {
  return new Range(document.positionAt(start), document.positionAt(end));
}
