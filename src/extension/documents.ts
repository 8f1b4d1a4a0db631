import { Range, type TextDocument } from 'vscode';
import { FRAME_LANGUAGE, PREVIEW_SCHEME, SCRIPT_LANGUAGE } from '../server/protocol';
import type { Span } from '../text/finding';
import type { FileKind } from '../xml/frames';
import { hasEppRoot, mayBecomeFrame } from '../xml/scan';

export const OWN_LANGUAGES = [FRAME_LANGUAGE, SCRIPT_LANGUAGE];
export const EPP_LANGUAGES = ['xml', ...OWN_LANGUAGES].map((language) => ({ language }));

export const SCRIPT_FILES = '**/*.eppx';

const LONGEST_PROLOG = 65_536;

export function isEppDocument(document: TextDocument): boolean {
  if (document.uri.scheme === PREVIEW_SCHEME) return false;
  return isXml(document) ? hasEppRoot(headOf(document)) : document.languageId === SCRIPT_LANGUAGE;
}

/** An XML file that is still empty is offered frames too. */
export function needsServer(document: TextDocument): boolean {
  return isEppDocument(document) || (isXml(document) && mayBecomeFrame(headOf(document)));
}

export function isXml({ languageId }: TextDocument): boolean {
  return languageId === 'xml' || languageId === FRAME_LANGUAGE;
}

export function headOf(document: TextDocument): string {
  const head = document.getText(new Range(document.positionAt(0), document.positionAt(LONGEST_PROLOG)));
  // UTF-16 that was opened as another encoding has a NUL beside each letter.
  return head.replaceAll('\0', '');
}

export function kindOf(document: TextDocument): FileKind {
  return document.languageId === SCRIPT_LANGUAGE ? 'script' : 'xml';
}

export function pathOf(document: TextDocument | undefined): string | undefined {
  return document?.uri.scheme === 'file' ? document.uri.fsPath : undefined;
}

export function rangeOf(document: TextDocument, { start, end }: Span): Range {
  return new Range(document.positionAt(start), document.positionAt(end));
}
