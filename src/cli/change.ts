import { dirname } from 'node:path';
import { ConfigFinder } from '../config/find';
import { checkSettingsFor } from '../config/settings-for-file';
import { readObjectInfo } from '../epp/editing/object-info';
import { resultIn } from '../epp/results';
import { readLog } from '../explain/log';
import { Checker, isError } from '../language/checking/checker';
import { readFrames, readWireFrame, type EppFrame } from '../language/document';
import type { CheckSettings } from '../language/document/check-settings';
import { canBeEdited, draftOf, EDIT_NOTE, type Edit } from '../language/editing/compare';
import { editBetween, editIn, isBeingEdited } from '../language/editing/document';
import { scriptOf, summaryOf } from '../language/editing/script';
import type { Finding } from '../text/finding';
import { chosenBy, warnOfConfigurations, type CallOptions } from './call-settings';
import { paintFor } from './colour';
import { EXIT, UsageError, type ExitStatus } from './exit';
import { findingLine, locateFindings } from './findings';
import { readInput, STANDARD_INPUT } from './inputs';
import { tell, type Output } from './output';

export interface ChangeOptions extends CallOptions {
  readonly undo?: boolean;
}

/** With one path, it is an object that was saved from the editor, and holds both. */
export async function change(
  first: string,
  second: string | undefined,
  options: ChangeOptions,
  output: Output,
): Promise<ExitStatus> {
  if (first === STANDARD_INPUT && second === STANDARD_INPUT)
    throw new UsageError('Only one of the two can come from standard input.');
  const path = second ?? first;
  const configs = new ConfigFinder(options.config);
  const settings = checkSettingsFor(path, configs.forFolder(dirname(path)), chosenBy(options));
  warnOfConfigurations(configs);

  const current = second === undefined ? undefined : await answerIn(first, settings);
  const wanted = await answerIn(path, { ...settings, dialect: current?.choice.dialect ?? settings.dialect });
  const edit = editOf(current, wanted, first);
  const checker = await Checker.load();
  const findings = 'span' in edit ? [edit] : checker.checkDraft(draftOf(edit), settings);
  const isRefused = 'span' in edit || findings.some(isError);
  const draft = isRefused ? undefined : draftOf(edit, options.undo);
  const { isProfileWritten, profile } = wanted.scope.inForce;
  const script = draft && scriptOf(draft, isProfileWritten ? profile : options.profile);

  // A script holds its own notes.
  for (const finding of locateFindings(
    wanted.text,
    findings.filter(({ code }) => !script || code !== EDIT_NOTE),
  ))
    process.stderr.write(`${findingLine(path, finding, paintFor(process.stderr))}\n`);
  if (isRefused) tell('No script was made.');
  else if (script) await output.print(script);
  else if (draft?.refusals[0]) tell(summaryOf(draft).join('\n'));
  return isRefused ? EXIT.failed : EXIT.fine;
}

function editOf(current: EppFrame | undefined, wanted: EppFrame, path: string): Edit | Finding {
  if (!current && isBeingEdited(wanted.text)) return editIn(wanted);
  if (!current) throw new UsageError('Name two info answers: the object as it is, and as it is wanted.');
  const { dialect } = current.choice;
  const { tree } = readWireFrame(current.text, dialect);
  const { ok, code, meaning } = resultIn(tree, current.text, dialect);
  if (code && !ok)
    throw new UsageError(`${path} holds a refusal: ${code}, ${meaning}. Save the answer to an info that succeeds.`);
  const info = tree.faults[0] ? undefined : readObjectInfo(tree.root);
  if (!info || !canBeEdited(info, dialect))
    throw new UsageError(
      `${path} is not a whole, successful info answer about an object that ${dialect.registry} can update.`,
    );
  return editBetween(info, wanted, true);
}

/** The file's one answer, or the last info answer in a log or in what `epp send` printed. */
async function answerIn(path: string, settings: CheckSettings): Promise<EppFrame> {
  const { text, fault } = await readInput(path);
  if (fault) throw new UsageError(`${path}: ${fault.message}`);
  const logged = /^\s*</.test(text)
    ? undefined
    : readLog(text).findLast(({ response }) => response?.text.includes('infData'));
  const [frame] = readFrames(logged?.response?.text ?? text, 'xml', settings);
  if (!frame?.tree.root?.child('response'))
    throw new UsageError(
      `${path} holds no registry’s answer. Save one with: epp send info.xml > ${path === STANDARD_INPUT ? 'answer.txt' : path}`,
    );
  return frame;
}
