import { dirname } from 'node:path';
import { ConfigFinder } from '../config/find';
import { ConfigError } from '../config/parse';
import { noSuchProfile } from '../config/profile';
import { checkSettingsFor, profileNames } from '../config/settings-for-file';
import { findDialect } from '../dialects';
import { detectDialect } from '../dialects/detect';
import { Checker } from '../language/checking/checker';
import { BROKEN_SCHEMA } from '../language/checking/user-schemas';
import { readFrames } from '../language/document';
import type { CheckSettings } from '../language/document/check-settings';
import { countOf, visible } from '../text/phrases';
import { EXIT, ownFailure, UsageError, type ExitStatus } from './exit';
import { findingLine, locateFindings, type ReportedFinding } from './findings';
import { readInputs, type Input } from './inputs';
import { readVariables } from './variables';

export interface CheckOptions {
  readonly config?: string;
  readonly dialect?: string;
  readonly profile?: string;
  readonly var?: readonly string[];
  readonly format: 'text' | 'json';
}

interface Report {
  readonly file: string;
  readonly dialect: string;
  readonly diagnostics: readonly ReportedFinding[];
}

export async function check(paths: readonly string[], options: CheckOptions): Promise<ExitStatus> {
  const checker = await Checker.load();
  const configs = new ConfigFinder(options.config);
  const { profile } = options;
  const chosen = { dialect: findDialect(options.dialect ?? ''), profile, variables: readVariables(options.var) };
  const reports: Report[] = [];
  const complaints = new Set<string>();
  for (const input of await readInputs(paths)) {
    if (input instanceof UsageError) {
      complaints.add(input.message);
      continue;
    }
    try {
      const config = configs.forFolder(dirname(input.path));
      if (profile !== undefined && !profileNames(config).includes(profile))
        complaints.add(noSuchProfile(profile, profileNames(config)));
      else reports.push(reportOn(input, checker, checkSettingsFor(input.path, config, chosen)));
    } catch (error) {
      complaints.add(error instanceof ConfigError ? error.message : ownFailure(input.path, error));
    }
  }
  for (const { code, message } of reports.flatMap(({ diagnostics }) => diagnostics))
    if (code === BROKEN_SCHEMA) complaints.add(message);
  if (reports.length + complaints.size === 0)
    complaints.add('There is no EPP file there: no .eppx, and no .xml with an `epp` root.');
  for (const complaint of complaints) process.stderr.write(`epp: ${visible(complaint)}\n`);
  process.stdout.write(`${options.format === 'json' ? JSON.stringify(reports, undefined, 2) : asText(reports)}\n`);
  if (complaints.size > 0) return EXIT.usage;
  return count(reports, 'error') > 0 ? EXIT.failed : EXIT.fine;
}

function reportOn({ path, text, kind, fault }: Input, checker: Checker, settings: CheckSettings): Report {
  const { frames, findings } = fault
    ? { frames: readFrames(text, kind, settings), findings: [fault] }
    : checker.checkFile(text, kind, settings);
  const { dialect } = frames[0]?.choice ?? detectDialect(undefined, { option: settings.dialect });
  return { file: path, dialect: dialect.id, diagnostics: locateFindings(text, findings) };
}

function count(reports: readonly Report[], severity: string): number {
  return reports.flatMap(({ diagnostics }) => diagnostics).filter((finding) => finding.severity === severity).length;
}

function asText(reports: readonly Report[]): string {
  const lines = reports.flatMap(({ file, diagnostics }) => diagnostics.map((finding) => findingLine(file, finding)));
  const totals = `${countOf(count(reports, 'error'), 'error')}, ${countOf(count(reports, 'warning'), 'warning')}`;
  return [...lines, `${countOf(reports.length, 'file')} checked: ${totals}.`].join('\n');
}
