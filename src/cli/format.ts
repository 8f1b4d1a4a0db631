import { writeFileSync } from 'node:fs';
import { formatText } from '../language/format';
import { fileErrorCause } from '../text/file-errors';
import { applyEdits } from '../text/finding';
import { LineIndex } from '../text/lines';
import { visible } from '../text/phrases';
import { encodeAs } from '../xml/decode';
import { isRefused, parseXml } from '../xml/parse';
import { EXIT, ownFailure, UsageError, type ExitStatus } from './exit';
import { readInputs, STANDARD_INPUT, type Input } from './inputs';
import { tell, type Output } from './output';

export interface FormatOptions {
  readonly check?: boolean;
}

export async function format(paths: readonly string[], options: FormatOptions, output: Output): Promise<ExitStatus> {
  let worst: ExitStatus = EXIT.fine;
  for (const input of await readInputs(paths)) {
    const status =
      input instanceof UsageError ? complain(input.message, EXIT.usage) : tryToFormat(input, options, output);
    if (status > worst) worst = status;
  }
  return worst;
}

function tryToFormat(input: Input, options: FormatOptions, output: Output): ExitStatus {
  try {
    return formatOne(input, options, output);
  } catch (error) {
    return complain(ownFailure(input.path, error), EXIT.usage);
  }
}

function formatOne(input: Input, { check }: FormatOptions, output: Output): ExitStatus {
  const { path, text, kind, fault } = input;
  if (fault) return complain(`${path} was left as it is. ${fault.message}`, EXIT.failed);
  const { edits, skipped } = formatText(text, kind);
  let status: ExitStatus = EXIT.fine;
  const lines = new LineIndex(text);
  for (const frame of skipped) {
    const { line } = lines.positionAt(frame.start + Math.max(0, frame.text.search(/\S/)));
    status = complain(`${path}:${line}: ${whySkipped(frame.text)}`, EXIT.failed);
  }
  if (check) return edits.length > 0 ? complain(`${path} is not formatted.`, EXIT.failed) : status;
  const bytes = encodeAs(applyEdits(text, edits), input);
  if (path === STANDARD_INPUT) void output.print(bytes);
  else if (edits.length > 0) {
    try {
      writeFileSync(path, bytes);
    } catch (error) {
      return complain(`${path} cannot be written: ${fileErrorCause(error)}.`, EXIT.usage);
    }
    void output.print(`${visible(path)}\n`);
  }
  return status;
}

function whySkipped(frame: string): string {
  const tree = parseXml(frame);
  return isRefused(tree)
    ? `this was left as it is. ${tree.faults[0]?.message ?? ''}`
    : 'this frame is not well-formed, and was left as it is. `epp check` says why.';
}

function complain(message: string, status: ExitStatus): ExitStatus {
  tell(message);
  return status;
}
