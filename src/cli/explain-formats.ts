import type { LoggedExchange } from '../explain/log';
import { counted } from '../explain/log/counted';
import { checkLogged } from '../explain/log/findings';
import { secretsAround } from '../explain/log/secrets';
import type { LateNote } from '../explain/log/sessions';
import { SUMMARY_TITLES, Summing, totalsOf } from '../explain/log/summary';
import type { Checker } from '../language/checking/checker';
import type { CheckSettings } from '../language/document/check-settings';
import { countOf, visible } from '../text/phrases';
import type { ExplainOptions } from './explain';
import { reportOn, reportText } from './explain-report';
import { JsonArray, jsonText } from './json';

/** Each gives the text to print. */
export interface ExplainFormat {
  exchange(exchange: LoggedExchange, settings: CheckSettings, isLog: boolean): string;
  /** `found` counts those that a filter left out too. */
  closing(found: number, lateNotes: readonly LateNote[]): string;
}

export function exchangeFormat(
  checker: Checker,
  { format, reveal = false }: ExplainOptions,
  [path = '']: readonly string[],
): ExplainFormat {
  const array = new JsonArray();
  let [shown, refused, unanswered] = [0, 0, 0];
  return {
    exchange(exchange, settings, isLog) {
      const report = reportOn(asConfigured(exchange, settings), {
        checker,
        settings,
        reveal,
        known: reveal ? [] : secretsAround(exchange),
      });
      if (!report.response) unanswered++;
      else if (!report.response.ok) refused++;
      if (format === 'json') return (shown++ === 0 ? array.opening : '') + array.item(report);
      return `${shown++ > 0 ? `\n${'-'.repeat(72)}\n` : ''}${reportText(path, report, isLog)}\n`;
    },
    closing(found, lateNotes) {
      if (format === 'json') return (shown === 0 ? array.opening : '') + array.closing;
      const notes = lateNotes.map(({ file, line, message, code }) =>
        visible(`\n${file}:${line}: warning: ${message} [${code}]`),
      );
      const count = `${shown < found ? `${shown} of ` : ''}${countOf(found, 'exchange')}`;
      return found > 1 || shown === 0
        ? `${notes.join('')}\n${count}: ${refused} failed, ${unanswered} unanswered.\n`
        : '';
    },
  };
}

export function summaryFormat(
  checker: Checker,
  { format }: ExplainOptions,
  [path = '']: readonly string[],
): ExplainFormat {
  const summing = new Summing<{ file: string; line: number }>();
  return {
    exchange(exchange, settings) {
      const { file = path, line = 1 } = exchange.request ?? exchange.response ?? {};
      summing.add(
        counted(exchange, checkLogged(asConfigured(exchange, settings), checker, settings), () => ({ file, line })),
      );
      return '';
    },
    closing(_found, lateNotes) {
      for (const { code, file = path, line } of lateNotes) summing.count('findings', code, () => ({ file, line }));
      const { summary } = summing;
      if (format === 'json') return jsonText({ ...summary, stretches: undefined });
      const tables = Object.entries(SUMMARY_TITLES).flatMap(([key, title]) => {
        const tallies = summary[key as keyof typeof SUMMARY_TITLES];
        const width = Math.max(...tallies.map(({ label }) => label.length));
        const rows = tallies.map(
          ({ count, label, example }) =>
            `${String(count).padStart(9)}  ${label.padEnd(width)}  ${example.file}:${example.line}`,
        );
        return rows.length > 0 ? ['', title, ...rows] : [];
      });
      return visible(`${[`${totalsOf(summary)}.`, ...tables].join('\n')}\n`);
    },
  };
}

function asConfigured(exchange: LoggedExchange, settings: CheckSettings): LoggedExchange {
  const { request, response, notes } = exchange;
  return { request, response, notes, dialect: settings.dialect ?? settings.configured?.dialect ?? exchange.dialect };
}
