import { readCommand } from '../../epp/envelope';
import type { Rule, RuleSubject, Violation } from '../../epp/rule';
import { canonicalZone } from '../../epp/rules/profile-zone';
import type { Finding } from '../../text/finding';
import { MAX_DIAGNOSTICS } from '../../xml/limits';
import { toWire } from '../../xml/wire';
import { WRONG_BUILT_IN } from '../directives/variable-findings';
import { WRONG_DIRECTIVE } from '../directives/vocabulary';
import type { EppFrame } from '../document';
import type { CheckSettings } from '../document/check-settings';
import { rulesFor } from './rule-index';

const FIXED_CODES = [WRONG_DIRECTIVE, WRONG_BUILT_IN];

/** What cannot be read or run cannot be configured into passing. */
export function isConfigurable(code: string): boolean {
  return !/^(?:xml|send|edit)\//.test(code) && !FIXED_CODES.includes(code);
}

/** The `rule/` findings of a command. What `grammar` has already objected to is not reported again. */
export function ruleFindings(frame: EppFrame, grammar: readonly Finding[], settings: CheckSettings): Finding[] {
  const subject = subjectOf(frame, settings);
  if (!subject) return [];
  const { dialect } = subject;
  const objectedAt = new Set(grammar.filter(({ severity }) => severity === 'error').map(({ span }) => span.start));
  const findings: Finding[] = [];
  for (const rule of rulesFor(subject.root, dialect)) {
    if (settings.rules?.[rule.code] === 'off') continue;
    for (const violation of rule.check(subject)) {
      if (findings.length > MAX_DIAGNOSTICS) break;
      if (!isMoot(violation, objectedAt)) findings.push(findingOf(rule, violation));
    }
  }
  return findings;
}

/** Undefined for what is not a command. */
export function subjectOf(frame: EppFrame, settings: CheckSettings): RuleSubject | undefined {
  const command = frame.tree.root && readCommand(frame.tree.root);
  const byteLength = (): number => Buffer.byteLength(toWire(frame.text, frame.variables));
  const now = frame.isWire ? (settings.now ?? new Date()) : frame.scope.now;
  const zones = settings.profiles?.find(({ name }) => name === frame.profile)?.zones?.map(canonicalZone);
  if (!command) return undefined;
  const { root, verb, payload, object, extensions } = command;
  return { root, verb, payload, object, extensions, dialect: frame.choice.dialect, now, zones, byteLength };
}

function isMoot({ element, holder, span }: Violation, objectedAt: ReadonlySet<number>): boolean {
  if (holder?.unresolved || element.damaged) return true;
  if (objectedAt.size === 0) return false;
  const isDoubtful = (child: Violation['element']): boolean => child.damaged || objectedAt.has(child.nameSpan.start);
  return objectedAt.has(span.start) || (!holder && element.children.some(isDoubtful));
}

function findingOf({ code, severity }: Rule, violation: Violation): Finding {
  return {
    code,
    severity: violation.severity ?? severity,
    message: violation.message,
    span: violation.span,
    fixes: violation.fixes,
  };
}

/** Applies the configuration's `rules`. */
export function asConfigured(findings: readonly Finding[], { rules = {} }: CheckSettings): Finding[] {
  return findings.flatMap((finding) => {
    const level = isConfigurable(finding.code) ? rules[finding.code] : undefined;
    return level === 'off' ? [] : [level ? { ...finding, severity: level } : finding];
  });
}
