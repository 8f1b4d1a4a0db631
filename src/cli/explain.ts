import { createReadStream, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { ConfigFinder } from '../config/find';
import { checkSettingsFor } from '../config/settings-for-file';
import { findDialect } from '../dialects';
import type { LoggedExchange } from '../explain/log';
import { PairedExchange } from '../explain/log/exchange';
import { isFailure, PIECE_BYTES, readLogs, type LogSource } from '../explain/log/files';
import { secretsAround } from '../explain/log/secrets';
import type { LateNote } from '../explain/log/sessions';
import { Checker } from '../language/checking/checker';
import type { CheckSettings } from '../language/document/check-settings';
import { maskSecrets } from '../secrets/masking';
import { listOf } from '../text/phrases';
import { EXIT, UsageError, type ExitStatus } from './exit';
import { exchangeFormat, summaryFormat } from './explain-formats';
import { STANDARD_INPUT, unreadable } from './inputs';
import { tell, type Output } from './output';
import { StatusLine } from './status-line';
import { expanded } from './wildcards';

export interface ExplainOptions {
  readonly config?: string;
  readonly dialect?: string;
  readonly reveal?: boolean;
  readonly failures?: boolean;
  readonly match?: string;
  readonly summary?: boolean;
  readonly format: 'text' | 'json';
}

const QUIET_BYTES = 4 << 20;

/** Explaining is a success whatever the frames say; `epp check` is the command that judges. */
export async function explainFiles(
  given: readonly string[],
  options: ExplainOptions,
  output: Output,
): Promise<ExitStatus> {
  const paths = expanded(given);
  const total = paths.reduce((sum, path) => sum + sizeOf(path), 0);
  const [status, settingsOf, isWanted] = [new StatusLine(), settingsFinder(paths, options), filterOf(options)];
  const format = (options.summary ? summaryFormat : exchangeFormat)(await Checker.load(), options, paths);
  const lateNotes: LateNote[] = [];
  let [bytes, found, isIncomplete] = [0, 0, false];
  const batches = readLogs(paths.map(sourceOf), {
    onBytes: (count) => (bytes += count),
    onLateNote: (note) => lateNotes.push(note),
    onTrouble(message, isLoss) {
      status.clear();
      tell(message);
      isIncomplete ||= isLoss;
    },
  });
  try {
    for await (const batch of batches) {
      found += batch.length;
      // As fast as it is read, and no further than it is read.
      for (const exchange of batch.filter(isWanted)) {
        const text = format.exchange(exchange, settingsOf(exchange), found > 1);
        if (text) await (status.clear(), output.print(text));
        if (!output.isRead || output.failure) return EXIT.fine;
      }
      if (bytes > QUIET_BYTES)
        status.show(`Read ${Math.round(bytes / 1e6)}${total ? ` of ${Math.round(total / 1e6)}` : ''} MB`);
    }
  } finally {
    status.clear();
  }
  if (found === 0 && !isIncomplete) {
    const holds = `${listOf(paths, 'and')} ${paths[1] ? 'hold' : 'holds'} no EPP frame`;
    throw new UsageError(`${holds}. Give a saved frame, or a log that records the XML from \`<epp>\` on.`);
  }
  if (found > 0) await output.print(format.closing(found, options.failures || options.match ? [] : lateNotes));
  return isIncomplete ? EXIT.usage : EXIT.fine;
}

function sizeOf(path: string): number {
  try {
    return path === STANDARD_INPUT ? 0 : statSync(path).size;
  } catch (error) {
    throw unreadable(path, error);
  }
}

function sourceOf(name: string): LogSource {
  return {
    name,
    async *open(): AsyncGenerator<Buffer> {
      try {
        yield* name === STANDARD_INPUT ? process.stdin : createReadStream(name, { highWaterMark: PIECE_BYTES });
      } catch (error) {
        throw unreadable(name, error);
      }
    },
  };
}

function settingsFinder(
  [first = '']: readonly string[],
  options: ExplainOptions,
): (exchange: LoggedExchange) => CheckSettings {
  const [finder, known] = [new ConfigFinder(options.config), new Map<string, CheckSettings>()];
  const forFile = (file: string): CheckSettings => {
    const settings =
      known.get(file) ??
      checkSettingsFor(file, finder.forFolder(dirname(file)), { dialect: findDialect(options.dialect ?? '') });
    known.set(file, settings);
    return settings;
  };
  forFile(first);
  return ({ request, response }) => forFile((request ?? response)?.file ?? first);
}

/** Only what would be shown is matched, so that a search cannot confirm a guess at a secret. */
function filterOf({ failures, match, reveal }: ExplainOptions): (exchange: LoggedExchange) => boolean {
  const pattern = match ? new RegExp(match.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'i') : undefined;
  return (exchange) => {
    if (failures && !isFailure(exchange)) return false;
    const texts =
      exchange instanceof PairedExchange ? exchange.texts : [(exchange.request ?? exchange.response)?.text ?? ''];
    return (
      !pattern ||
      texts.some((text) => pattern.test(text) && (reveal || pattern.test(maskSecrets(text, secretsAround(exchange)))))
    );
  };
}
