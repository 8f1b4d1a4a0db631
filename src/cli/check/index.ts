import { dirname } from 'node:path';
import { ConfigFinder } from '../../config/find';
import { ConfigError } from '../../config/parse';
import { noSuchProfile } from '../../config/profile';
import { checkSettingsFor, profileNames } from '../../config/settings-for-file';
import { Checker } from '../../language/checking/checker';
import { tuneEngine } from '../../language/checking/engine';
import { BROKEN_SCHEMA } from '../../language/checking/user-schemas';
import { countOf } from '../../text/phrases';
import { toWire } from '../../xml/wire';
import { chosenBy, type CallOptions, warnOfConfigurations } from '../call-settings';
import { paintFor } from '../colour';
import { EXIT, type ExitStatus, ownFailure, UsageError } from '../exit';
import { findingLine } from '../findings';
import { entriesAt, NO_EPP_FILE, readPiped, inputsAt } from '../inputs';
import { tell, type Output } from '../output';
import { gainsByReadingAhead, readAhead, type ReadAhead } from './read-ahead';
import { reportOn, type Report } from './report';

export { help } from './read-ahead';

export interface CheckOptions extends CallOptions {
  readonly format: 'text' | 'json';
}

export async function check(paths: readonly string[], options: CheckOptions, output: Output): Promise<ExitStatus> {
  const chosen = chosenBy(options);
  const [entries, piped] = [entriesAt(paths), await readPiped(paths)];
  const isLong = !piped && gainsByReadingAhead(entries);
  tuneEngine();
  const parts = isLong ? readAhead(entries, chosen.dialect?.id) : [inputsAt(entries, piped)];
  const checker = await Checker.load();
  const configs = new ConfigFinder(options.config);
  const { profile } = options;
  const reports: Report[] = [];
  const complaints = new Set<string>();

  const take = (input: ReadAhead): void => {
    try {
      const config = configs.forFolder(dirname(input.path));
      if (input.validIn) checker.library.builtIn(input.validIn).vouchFor(toWire(input.text));
      if (profile !== undefined && !profileNames(config).includes(profile))
        complaints.add(noSuchProfile(profile, profileNames(config)));
      else reports.push(reportOn(input, checker, checkSettingsFor(input.path, config, chosen)));
    } catch (error) {
      complaints.add(error instanceof ConfigError ? error.message : ownFailure(input.path, error));
    }
  };
  for await (const part of parts) {
    for (const input of part) {
      if (input instanceof UsageError) complaints.add(input.message);
      else take(input);
    }
  }

  for (const { code, message } of reports.flatMap(({ diagnostics }) => diagnostics))
    if (code === BROKEN_SCHEMA) complaints.add(message);
  if (reports.length + complaints.size === 0) complaints.add(NO_EPP_FILE);
  warnOfConfigurations(configs);
  for (const complaint of complaints) tell(complaint);
  void output.print(`${options.format === 'json' ? JSON.stringify(reports, undefined, 2) : asText(reports)}\n`);
  if (complaints.size > 0) return EXIT.usage;
  return count(reports, 'error') > 0 ? EXIT.failed : EXIT.fine;
}

function count(reports: readonly Report[], severity: string): number {
  return reports.flatMap(({ diagnostics }) => diagnostics).filter((finding) => finding.severity === severity).length;
}

function asText(reports: readonly Report[]): string {
  const paint = paintFor(process.stdout);
  const lines = reports.flatMap(({ file, diagnostics }) =>
    diagnostics.map((finding) => findingLine(file, finding, paint)),
  );
  const [errors, warnings] = [count(reports, 'error'), count(reports, 'warning')];
  const tone = errors > 0 ? 'error' : warnings > 0 ? 'warning' : 'good';
  const totals = `${countOf(errors, 'error')}, ${countOf(warnings, 'warning')}`;
  return [...lines, `${countOf(reports.length, 'file')} checked: ${paint(tone, totals)}.`].join('\n');
}
