import type { Rule, Violation } from '../../epp/rule';
import { Refusal } from './answer';
import type { Request } from './model';

export function violationsOf<State>(rule: Rule, { registry, command }: Request<State>): Violation[] {
  const byteLength = (): number => Buffer.byteLength(command.root.source);
  return [...rule.check({ ...command, dialect: registry.dialect, now: registry.clock.now(), byteLength })];
}

/** Refuses what the editor can only warn about. */
export function enforce<State>(rule: Rule, code: number, request: Request<State>): void {
  const [violation] = violationsOf(rule, request);
  if (violation) throw new Refusal(code, { text: violation.message, element: violation.element });
}
