import { dirname } from 'node:path';
import { ConfigFinder } from '../config/find';
import { ConfigError } from '../config/parse';
import { noSuchProfile } from '../config/profile';
import { checkSettingsFor, profileNames } from '../config/settings-for-file';
import { detectDialect } from '../dialects/detect';
import { Checker } from '../language/checking/checker';
import { BROKEN_SCHEMA } from '../language/checking/user-schemas';
import { readFrames } from '../language/document';
import type { CheckSettings } from '../language/document/check-settings';
import { ScriptMemory, valuesForChecking } from '../runner/runtime-values';
import { errorAt, spanOf } from '../text/finding';
import { countOf } from '../text/phrases';
import { chosenBy, warnOfConfigurations, type CallOptions } from './call-settings';
import { EXIT, ownFailure, UsageError, type ExitStatus } from './exit';
import { findingLine, locateFindings, type ReportedFinding } from './findings';
import { NO_EPP_FILE, readInputs, type Input } from './inputs';
import { tell, type Output } from './output';

export interface CheckOptions extends CallOptions {
  readonly format: 'text' | 'json';
}

interface Report {
  readonly file: string;
  readonly dialect: string;
  readonly diagnostics: readonly ReportedFinding[];
}

export async function check(paths: readonly string[], options: CheckOptions, output: Output): Promise<ExitStatus> {
  const checker = await Checker.load();
  const configs = new ConfigFinder(options.config);
  const { profile } = options;
  const chosen = chosenBy(options);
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
  if (reports.length + complaints.size === 0) complaints.add(NO_EPP_FILE);
  warnOfConfigurations(configs);
  for (const complaint of complaints) tell(complaint);
  void output.print(`${options.format === 'json' ? JSON.stringify(reports, undefined, 2) : asText(reports)}\n`);
  if (complaints.size > 0) return EXIT.usage;
  return count(reports, 'error') > 0 ? EXIT.failed : EXIT.fine;
}

function reportOn({ path, text, kind, fault }: Input, checker: Checker, configured: CheckSettings): Report {
  const memory = new ScriptMemory();
  const settings = { ...configured, runtime: valuesForChecking(memory) };
  const { frames, findings } = fault
    ? { frames: readFrames(text, kind, settings), findings: [fault] }
    : checker.checkFile(text, kind, settings);
  const { dialect } = frames[0]?.choice ?? detectDialect(undefined, { option: settings.dialect });
  const empty = {
    ...errorAt(spanOf(0, 0), 'send/no-frame', 'There is no frame here to send.'),
    severity: 'warning' as const,
  };
  const masked = findings.map((finding) => ({ ...finding, message: memory.concealer.words(finding.message) }));
  return { file: path, dialect: dialect.id, diagnostics: locateFindings(text, frames[0] || fault ? masked : [empty]) };
}

function count(reports: readonly Report[], severity: string): number {
  return reports.flatMap(({ diagnostics }) => diagnostics).filter((finding) => finding.severity === severity).length;
}

function asText(reports: readonly Report[]): string {
  const lines = reports.flatMap(({ file, diagnostics }) => diagnostics.map((finding) => findingLine(file, finding)));
  const totals = `${countOf(count(reports, 'error'), 'error')}, ${countOf(count(reports, 'warning'), 'warning')}`;
  return [...lines, `${countOf(reports.length, 'file')} checked: ${totals}.`].join('\n');
}
