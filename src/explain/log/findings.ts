import type { Explanation } from '../../epp/explanation';
import type { Checker } from '../../language/checking/checker';
import type { CheckSettings } from '../../language/document/check-settings';
import { MASK, maskSecrets, secretSpans, secretsIn } from '../../secrets/masking';
import { spanOf, type Finding } from '../../text/finding';
import { parseXml } from '../../xml/parse';
import { blame } from '../blame';
import type { LoggedExchange, LoggedFrame } from './index';

export interface LoggedFindings {
  /** Spans count from the start of the frame's unmasked text. */
  readonly request: readonly Finding[];
  readonly response: readonly Finding[];
}

export const FRAGMENT =
  'This is only a part of a frame. The envelope around it, with any result code, is supplied, and it is not checked.';

/** What loggers put in place of a secret. */
const BLANKED = /^(?:\*+|x{3,}|\[?(?:redacted|filtered|masked|hidden)\]?)$/i;

/**
 * What the checker says of a logged exchange, as of the day it was logged, and what the registry's error points at.
 * What the logger did to a frame, cutting it short or blanking a secret, is not held against it.
 */
export function checkLogged(exchange: LoggedExchange, checker: Checker, settings: CheckSettings = {}): LoggedFindings {
  const { request, response, dialect } = exchange;
  const check = (frame: LoggedFrame | undefined): Finding[] => {
    if (!frame || frame.truncated || frame.isFragment) return [];
    const now = frame.at === undefined ? settings.now : new Date(frame.at);
    return checker
      .checkWire(withoutIndentedEmptiness(frame.text), dialect, { ...settings, now })
      .filter(({ span }) => !BLANKED.test(frame.text.slice(span.start, span.end)));
  };
  const isRefusal = request && response && /\bcode\s*=\s*["'][2-9]/.test(response.text);
  const root = isRefusal ? parseXml(request.text).root : undefined;
  const blamed = root && response ? blame(root, response.text, dialect) : [];
  const span = spanOf(Math.max(0, request?.text.search(/<[\w]/) ?? 0), 4);
  const notes = (exchange.notes ?? []).map(({ code, message }): Finding => ({
    code,
    message,
    span,
    severity: 'warning',
  }));
  return { request: [...check(request), ...blamed, ...notes], response: check(response) };
}

/** A logger that indents puts a line break into an empty element. It moves into the tag, so that no offset changes. */
function withoutIndentedEmptiness(frame: string): string {
  return frame.replace(/<([\w:.-]+)([^<>]*)(?<!\/)>([ \t\r]*\n\s*)(?=<\/\1>)/g, '<$1$2$3>');
}

/** Where the session shows why a command was refused, that replaces what the result code alone suggests. */
export function withSessionsAdvice(explanation: Explanation, { notes }: Pick<LoggedExchange, 'notes'>): Explanation {
  const note = notes?.find(({ explainsRefusal }) => explainsRefusal);
  if (!note || explanation.ok) return explanation;
  const meaning = 'Refused for what came before it in the session';
  const summary = explanation.summary.replace(explanation.meaning ?? meaning, meaning);
  return { ...explanation, meaning, summary, advice: note.message };
}

/** A message may quote a secret whole, or the piece of one that broke the XML. */
export function maskFindings(findings: readonly Finding[], frame: string, known: readonly string[]): Finding[] {
  if (findings.length === 0) return [];
  const secrets = [...known, ...secretsIn(frame)];
  const spans = secretSpans(frame, known);
  return findings.map((finding) => {
    const touched = spans
      .filter(({ start, end }) => start < finding.span.end && finding.span.start < end)
      .map(({ start, end }) => frame.slice(start, end));
    const message = maskSecrets(finding.message, secrets).replace(/`([^`]+)`/g, (whole, quoted: string) => {
      const piece = quoted.replace(/^<\/?|[>…]$/g, '');
      return piece.length > 1 && touched.some((secret) => secret.includes(piece)) ? `\`${MASK}\`` : whole;
    });
    return { ...finding, message };
  });
}
