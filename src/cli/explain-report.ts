import type { Explanation } from '../epp/explanation';
import { explain } from '../explain/answer';
import { explanationLines, oneLine } from '../explain/explanation-text';
import type { LoggedExchange, LoggedFrame } from '../explain/log';
import { msOf } from '../explain/log/counted';
import { checkLogged, FRAGMENT, maskFindings, withSessionsAdvice } from '../explain/log/findings';
import type { Checker } from '../language/checking/checker';
import type { CheckSettings } from '../language/document/check-settings';
import { maskSecrets } from '../secrets/masking';
import type { Finding } from '../text/finding';
import { paintFor } from './colour';
import { locateFindings, type ReportedFinding } from './findings';

/** An exchange as `--format json` prints it. */
export interface ExchangeReport {
  readonly dialect: string;
  readonly ms?: number;
  readonly request: FrameReport | null;
  readonly response: FrameReport | null;
}

interface FrameReport extends Explanation {
  readonly file?: string;
  readonly line: number;
  readonly time?: string;
  readonly truncated?: true;
  /** Their lines count from the start of the frame. */
  readonly diagnostics: readonly ReportedFinding[];
  readonly xml: string;
}

interface ReportContext {
  readonly checker: Checker;
  readonly settings: CheckSettings;
  readonly reveal: boolean;
  /** The secrets that the answer may echo: those of its request, or else of the last one logged, and of logins. */
  readonly known: readonly string[];
}

export function reportOn(
  exchange: LoggedExchange,
  { checker, settings, reveal, known }: ReportContext,
): ExchangeReport {
  const { request, response, dialect } = exchange;
  const shown = ({ text }: LoggedFrame): string => (reveal ? text : maskSecrets(text, known));
  const frameReport = (frame: LoggedFrame, findings: readonly Finding[], answers?: string): FrameReport => {
    const { file, line, time, truncated, text, isFragment } = frame;
    const xml = shown(frame);
    const diagnostics = locateFindings(text, reveal ? findings : maskFindings(findings, text, known));
    const explanation = withSessionsAdvice(
      explain(xml, { checker, dialect, request: answers }),
      frame === response ? exchange : {},
    );
    const warnings = [...(isFragment ? [FRAGMENT] : []), ...explanation.warnings];
    return { file, line, time, truncated, ...explanation, warnings, diagnostics, xml };
  };
  const findings = checkLogged(exchange, checker, settings);
  const sent = request ? frameReport(request, findings.request) : null;
  return {
    dialect: dialect.id,
    ms: msOf(exchange),
    request: sent,
    response: response ? frameReport(response, findings.response, sent?.xml) : null,
  };
}

export function reportText(file: string, { dialect, ms, request, response }: ExchangeReport, isLog: boolean): string {
  const blocks = [
    request && frameText(file, request, ['Request', dialect]),
    response &&
      frameText(file, response, [
        response.kind === 'greeting' ? 'Greeting' : 'Answer',
        response.code && `${response.code} ${response.meaning ?? ''}`.trim(),
        !request && dialect,
        ms !== undefined && `after ${ms} ms`,
      ]),
    isLog && !response && '  The log holds no answer to this.',
  ];
  return blocks.filter(Boolean).join('\n\n');
}

function frameText(file: string, frame: FrameReport, facts: readonly unknown[]): string {
  const paint = paintFor(process.stdout);
  const findings = frame.diagnostics.map(
    ({ severity, message, code, line, column }) =>
      `${paint(severity, severity)} ${oneLine(`at ${line}:${column} of the frame: ${message} [${code}]`)}`,
  );
  const body = [
    ...(frame.truncated ? ['The file holds only the start of this frame, so it is not checked.'] : []),
    ...explanationLines(frame),
    ...(findings.length > 0 ? ['', ...findings] : []),
  ];
  const heading = oneLine(`${frame.file ?? file}:${frame.line}: ${[...facts, frame.time].filter(Boolean).join(', ')}`);
  return [paint(frame.ok ? 'heading' : 'error', heading), ...body.map((line) => line && `  ${line}`)].join('\n');
}
