import { DiagnosticSeverity, type Diagnostic, type Range, type TextEdit } from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { destinationOf } from '../config/destination';
import type { Profile } from '../config/profile';
import { isReply } from '../epp/envelope';
import type { EppFrame } from '../language/document';
import type { Edit, Finding, Span } from '../text/finding';
import { withQuotes } from '../text/phrases';
import type { Abilities } from './abilities';
import type { FrameSummary } from './protocol';
import { linkTo } from './rule-links';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
} as const;

export function toRange(document: TextDocument, { start, end }: Span): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export function toDiagnostic(
  document: TextDocument,
  { span, severity, code, message }: Finding,
  abilities: Abilities,
): Diagnostic {
  const href = abilities.codeLinks ? linkTo(code, abilities.isWorkbench) : undefined;
  const codeDescription = href === undefined ? undefined : { href };
  return {
    range: toRange(document, span),
    severity: SEVERITIES[severity],
    source: 'epp',
    code,
    codeDescription,
    message: withQuotes(message),
  };
}

export function toTextEdit(document: TextDocument, edit: Edit): TextEdit {
  return { range: toRange(document, edit), newText: edit.text };
}

export function toFrameSummary(frame: EppFrame, profiles: readonly Profile[]): FrameSummary {
  const { start, end, tree, choice, profile: name = '' } = frame;
  const { dialect, source, reason } = choice;
  const isCommand = tree.root !== undefined && !isReply(tree.root);
  const destination = destinationOf(
    name,
    dialect,
    profiles.find((profile) => profile.name === name),
  );
  const rootStart = start + (tree.root?.start ?? 0);
  return { start, end, rootStart, isCommand, destination, dialect: dialect.id, source, reason };
}
