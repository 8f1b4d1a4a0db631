import type { Rule } from '../../epp/rule';
import { Refusal } from '../core/answer';
import { violationsOf } from '../core/violations';
import type { FicoraRequest } from './state';

/** Refuses what the editor can only warn about under this rule. */
export function refuseWarnings(request: FicoraRequest, rule: Rule, code: number): void {
  const warning = violationsOf(rule, request).find(({ severity = rule.severity }) => severity === 'warning');
  if (warning) throw new Refusal(code, { text: warning.message });
}
