import type { Finding, Severity } from '../text/finding';
import { LineIndex } from '../text/lines';
import { visible } from '../text/phrases';
import { plain } from './colour';

/** A finding as `--format json` prints it. */
export interface ReportedFinding {
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export function locateFindings(text: string, findings: readonly Finding[]): ReportedFinding[] {
  if (findings.length === 0) return [];
  const lines = new LineIndex(text);
  return findings.map(({ severity, code, message, span }) => {
    const end = lines.positionAt(span.end);
    return { severity, code, message, ...lines.positionAt(span.start), endLine: end.line, endColumn: end.column };
  });
}

/** In the form that compilers use, which terminals and CI systems turn into links. */
export function findingLine(
  file: string,
  { line, column, severity, message, code }: ReportedFinding,
  paint = plain,
): string {
  return `${visible(file)}:${line}:${column}: ${paint(severity, severity)}: ${visible(message)} [${code}]`;
}
