import { detectDialect } from '../../dialects/detect';
import type { Checker } from '../../language/checking/checker';
import { readFrames } from '../../language/document';
import type { CheckSettings } from '../../language/document/check-settings';
import { ScriptMemory, valuesForChecking } from '../../runner/runtime-values';
import { errorAt, spanOf } from '../../text/finding';
import { locateFindings, type ReportedFinding } from '../findings';
import type { Input } from '../inputs';

/** As `--format json` prints it. */
export interface Report {
  readonly file: string;
  readonly dialect: string;
  readonly diagnostics: readonly ReportedFinding[];
}

const EMPTY = {
  ...errorAt(spanOf(0, 0), 'send/no-frame', 'There is no frame here to send.'),
  severity: 'warning' as const,
};

export function reportOn({ path, text, kind, fault }: Input, checker: Checker, configured: CheckSettings): Report {
  // Only a variable can bring in a value of the run, or a secret.
  const memory = text.includes('{{') ? new ScriptMemory() : undefined;
  const settings = memory ? { ...configured, runtime: valuesForChecking(memory) } : configured;
  const { frames, findings } = fault
    ? { frames: readFrames(text, kind, settings), findings: [fault] }
    : checker.checkFile(text, kind, settings);
  const { dialect } = frames[0]?.choice ?? detectDialect(undefined, { option: settings.dialect });
  const masked = memory
    ? findings.map((finding) => ({ ...finding, message: memory.concealer.words(finding.message) }))
    : findings;
  return { file: path, dialect: dialect.id, diagnostics: locateFindings(text, frames[0] || fault ? masked : [EMPTY]) };
}
