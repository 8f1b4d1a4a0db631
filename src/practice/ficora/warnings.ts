import type { Rule } from '../../epp/rule';
import { Refusal } from '../core/answer';
import type { FicoraRequest } from './state';

/** Refuses what the editor can only warn about under this rule. */
export function refuseWarnings({ registry, command }: FicoraRequest, rule: Rule, code: number): void {
  const byteLength = (): number => Buffer.byteLength(command.root.source);
  const subject = { ...command, dialect: registry.dialect, now: registry.clock.now(), byteLength };
  const warning = [...rule.check(subject)].find(({ severity = rule.severity }) => severity === 'warning');
  if (warning) throw new Refusal(code, { text: warning.message });
}
