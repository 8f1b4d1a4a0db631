import type { Exchange } from '../client/exchange';
import type { Dialect } from '../epp/dialect';
import { withoutLabel } from '../epp/explanation';
import { explain } from '../explain/answer';
import { oneLine } from '../explain/explanation-text';
import { checkLogged, maskFindings } from '../explain/log/findings';
import type { Checker } from '../language/checking/checker';
import { visible } from '../text/phrases';

const MOST_FINDINGS = 3;
const LONGEST_EXPLAINED = 200_000;

/** One line for an exchange, with the cause of a refusal, and one for each of the checker's first findings. */
export function trafficLines(exchange: Exchange, connection: number, dialect: Dialect, checker: Checker): string {
  const { request, response, result, failure, startedAt, ms, revealed } = exchange;
  const label = exchange.label.replace(' (your client)', '');
  const summary =
    response && response.length < LONGEST_EXPLAINED
      ? explain(response, { checker, dialect, request }).summary
      : result?.meaning;
  const said = failure ?? `${result?.code ?? ''} ${withoutLabel(summary ?? '', label)}`.trim();
  const words =
    result?.ok === false && !said.includes(result.message.replace(/^.*?[:;] /, '')) ? ` [${result.message}]` : '';
  const text = revealed.request ?? '';
  const findings = text
    ? maskFindings(checkLogged({ request: { text, line: 1 }, dialect }, checker).request, text, [])
    : [];
  const lines = [
    `${new Date(startedAt).toTimeString().slice(0, 8)} #${connection} ${label}: ${said}${words}${request ? ` (${ms} ms)` : ''}`,
    ...findings.slice(0, MOST_FINDINGS).map(({ severity, message, code }) => `  ${severity}: ${message} [${code}]`),
  ];
  return `${lines.map(oneLine).join('\n')}\n`;
}

/** In a form that `epp explain` reads. */
export function logEntryOf({ request, response, failure, startedAt, ms }: Exchange, connection: number): string {
  const entry = (at: number, mark: string, text: string | undefined): string =>
    text
      ? visible(`${new Date(at).toJSON()} [connection ${connection}] ${mark} ${text.replace(/\r\n?/g, '\n').trim()}\n`)
      : '';
  return entry(startedAt, 'C:', request) + entry(startedAt + ms, 'S:', response) + entry(startedAt + ms, '--', failure);
}
