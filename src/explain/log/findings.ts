import type { Checker } from '../../language/checking/checker';
import type { CheckSettings } from '../../language/document/check-settings';
import { MASK, maskSecrets, secretSpans, secretsIn } from '../../secrets/masking';
import type { Finding } from '../../text/finding';
import { parseXml } from '../../xml/parse';
import { blame } from '../blame';
import type { LoggedExchange, LoggedFrame } from './index';

export interface LoggedFindings {
  /** Spans count from the start of the frame's unmasked text. */
  readonly request: readonly Finding[];
  readonly response: readonly Finding[];
}

/** What loggers put in place of a secret. */
const BLANKED = /^(?:\*+|x{3,}|\[?(?:redacted|filtered|masked|hidden)\]?)$/i;

/**
 * What the checker says of a logged exchange, as of the day it was logged, and what the registry's error points at.
 * What the logger did to a frame, cutting it short or blanking a secret, is not held against it.
 */
export function checkLogged(exchange: LoggedExchange, checker: Checker, settings: CheckSettings = {}): LoggedFindings {
  const { request, response, dialect } = exchange;
  const check = (frame: LoggedFrame | undefined): Finding[] => {
    if (!frame || frame.truncated) return [];
    const now = frame.at === undefined ? settings.now : new Date(frame.at);
    return checker
      .checkWire(frame.text, dialect, { ...settings, now })
      .filter(({ span }) => !BLANKED.test(frame.text.slice(span.start, span.end)));
  };
  const isRefusal = request && response && /\bcode\s*=\s*["'][2-9]/.test(response.text);
  const root = isRefusal ? parseXml(request.text).root : undefined;
  const blamed = root && response ? blame(root, response.text, dialect) : [];
  return { request: [...check(request), ...blamed], response: check(response) };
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
