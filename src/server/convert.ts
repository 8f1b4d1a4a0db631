import { DiagnosticSeverity, type Diagnostic, type Range } from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { isReply } from '../dialects/envelope';
import type { EppFrame } from '../language/document';
import type { Finding, Span } from '../xml/finding';
import type { FrameSummary } from './protocol';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
} as const;

export function toRange(document: TextDocument, { start, end }: Span): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export function toDiagnostic(document: TextDocument, { span, severity, code, message }: Finding): Diagnostic {
  return { range: toRange(document, span), severity: SEVERITIES[severity], source: 'epp', code, message };
}

export function toFrameSummary({ start, end, tree: { root }, choice, profile }: EppFrame): FrameSummary {
  const { dialect, source, reason } = choice;
  const isCommand = root !== undefined && !isReply(root);
  return { start, end, rootStart: start + (root?.start ?? 0), isCommand, profile, dialect: dialect.id, source, reason };
}
