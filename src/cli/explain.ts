import { dirname } from 'node:path';
import { ConfigFinder } from '../config/find';
import { checkSettingsFor } from '../config/settings-for-file';
import { findDialect } from '../dialects';
import { readLog, type LoggedExchange } from '../explain/log';
import { Checker } from '../language/checking/checker';
import type { CheckSettings } from '../language/document/check-settings';
import { LoginPasswords } from '../secrets/login-passwords';
import { countOf, visible } from '../text/phrases';
import { EXIT, UsageError, type ExitStatus } from './exit';
import { reportOn, reportText, type ExchangeReport } from './explain-report';
import { readInput } from './inputs';
import { JsonArray } from './json';
import { type Output } from './output';

export interface ExplainOptions {
  readonly config?: string;
  readonly dialect?: string;
  readonly reveal?: boolean;
  readonly format: 'text' | 'json';
}

/** Explaining is a success whatever the frames say; `epp check` is the command that judges. */
export async function explainFile(path: string, options: ExplainOptions, output: Output): Promise<ExitStatus> {
  const exchanges = await readExchanges(path);
  const config = new ConfigFinder(options.config).forFolder(dirname(path));
  const settings = checkSettingsFor(path, config, { dialect: findDialect(options.dialect ?? '') });
  const reports = reportsOn(exchanges, await Checker.load(), settings, options.reveal ?? false);
  const isLog = exchanges.length > 1;
  // As fast as it is read, and no further than it is read.
  for (const piece of options.format === 'json' ? asJson(reports) : asText(path, reports, isLog)) {
    await output.print(piece);
    if (!output.isRead || output.failure) break;
  }
  return EXIT.fine;
}

async function readExchanges(path: string): Promise<LoggedExchange[]> {
  const { text, fault, encoding } = await readInput(path);
  if (fault?.code === 'xml/too-large') throw new UsageError(`${path}: ${fault.message}`);
  const exchanges = readLog(text);
  if (exchanges.length === 0)
    throw new UsageError(
      `${path} holds no EPP frame. Give a saved frame, or a log that records the XML from \`<epp>\` on.`,
    );
  // Length bytes between the frames are not text, and do no harm.
  const isGarbled = ({ request, response }: LoggedExchange): boolean =>
    [request, response].some((frame) => frame?.text.includes('\uFFFD'));
  if (fault && (encoding !== 'UTF-8' || exchanges.some(isGarbled)))
    process.stderr.write(visible(`epp: Some letters of ${path} may be shown wrongly: it is not all ${encoding}.\n`));
  return exchanges;
}

function* reportsOn(
  exchanges: readonly LoggedExchange[],
  checker: Checker,
  settings: CheckSettings,
  reveal: boolean,
): Generator<ExchangeReport> {
  const passwords = new LoginPasswords();
  let known: string[] = [];
  for (const exchange of exchanges) {
    if (exchange.request && !reveal) known = passwords.knownAfter(exchange.request.text);
    const dialect = settings.dialect ?? settings.configured?.dialect ?? exchange.dialect;
    yield reportOn({ ...exchange, dialect }, { checker, settings, reveal, known });
  }
}

function* asJson(reports: Iterable<ExchangeReport>): Generator<string> {
  const array = new JsonArray();
  yield array.opening;
  for (const report of reports) yield array.item(report);
  yield array.closing;
}

function* asText(path: string, reports: Iterable<ExchangeReport>, isLog: boolean): Generator<string> {
  let [total, refused, unanswered] = [0, 0, 0];
  for (const report of reports) {
    yield `${total++ > 0 ? `\n${'-'.repeat(72)}\n` : ''}${reportText(path, report, isLog)}\n`;
    if (!report.response) unanswered++;
    else if (!report.response.ok) refused++;
  }
  if (isLog) yield `\n${countOf(total, 'exchange')}: ${refused} failed, ${unanswered} unanswered.\n`;
}
