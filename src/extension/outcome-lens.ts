import { blame } from '../language/blame';
import type { Checker } from '../language/checker';
import { explain } from '../language/explain';
import type { Outcome } from '../script/run';
import { shifted } from '../xml/finding';
import type { FrameResult } from './frame-results';
import { asLabel } from './text';

const LONGEST_SUMMARISED = 200_000;
const LONGEST_SUMMARY = 90;

/** What shows above a frame, and is underlined in it, once it has been sent. */
export function resultOf(
  { ok, exchange, error, planned }: Outcome,
  checker: Checker,
): Pick<FrameResult, 'title' | 'tooltip' | 'blamed'> {
  if (error) {
    const title = error.kind === 'outcome-unknown' ? 'Outcome unknown' : error.wasSent ? 'No answer' : 'Not sent';
    return { title: `$(warning) ${title}`, tooltip: error.message };
  }
  const { request, response, result, ms } = exchange;
  const { dialect, name } = planned.target;
  const { root } = planned.frame.tree;
  const explained = response.length > LONGEST_SUMMARISED ? undefined : explain(response, { checker, dialect, request });
  const summary = explained?.summary ?? result.meaning;
  const short = summary.length > LONGEST_SUMMARY ? `${summary.slice(0, LONGEST_SUMMARY - 1)}…` : summary;
  const blamed =
    root && !ok
      ? blame(root, response, dialect).map((finding) => ({ ...finding, span: shifted(finding.span, -root.start) }))
      : [];
  return {
    title: `$(${ok ? 'pass' : 'error'}) ${asLabel(`${result.code ?? ''} ${short}`.trim())} · ${ms} ms`,
    tooltip: [`${name}: ${result.meaning}`, result.message, ...result.reasons, explained?.advice]
      .filter(Boolean)
      .join('\n'),
    blamed,
  };
}
