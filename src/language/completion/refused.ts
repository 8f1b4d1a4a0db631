import type { Rule, Violation } from '../../epp/rule';
import { applyEdits, type Span } from '../../text/finding';
import { subjectOf } from '../checking/rule-findings';
import { rereadFrame, type EppFrame } from '../document';
import type { CheckSettings } from '../document/check-settings';
import type { Suggestion } from './suggestion';

/** Trying each suggestion in a longer frame would hold up the typing. */
const LONGEST_TRIED = 100_000;

/** Tries each element and value in its place, and leaves out those that one of the dialect's rules objects to. */
export function withoutRefused(suggestions: Suggestion[], frame: EppFrame, settings: CheckSettings): Suggestion[] {
  if (frame.text.length > LONGEST_TRIED) return suggestions;
  const rules = frame.choice.dialect.rules.filter(({ code }) => settings.rules?.[code] !== 'off');
  return suggestions.filter(({ trial, kind, span, alsoEdit = [] }) => {
    if (trial === undefined) return true;
    const text = applyEdits(frame.text, [{ ...span, text: trial }, ...alsoEdit]);
    const subject = subjectOf(rereadFrame({ ...frame, text }, frame.scope, ''), settings);
    const objects = (rule: Rule): boolean =>
      !!subject && [...rule.check(subject)].some((violation) => concerns(violation, rule, kind, span));
    return !rules.some((rule) => (kind === 'value' || rule.refusesPresence) && objects(rule));
  });
}

function concerns(violation: Violation, rule: Rule, kind: Suggestion['kind'], { start }: Span): boolean {
  const { element, holder, span, severity = rule.severity } = violation;
  if (severity === 'hint') return false;
  // The name of a renamed element starts after its bracket.
  return kind === 'value' ? holder !== undefined && span.start === start : [start, start - 1].includes(element.start);
}
