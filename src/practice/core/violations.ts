import type { Rule, Violation } from '../../epp/rule';
import type { XmlElement } from '../../xml/element';
import { Refusal } from './answer';
import type { Request } from './model';

export function violationsOf<State>(rule: Rule, { registry, command }: Request<State>): Violation[] {
  const byteLength = (): number => Buffer.byteLength(command.root.source);
  return [...rule.check({ ...command, dialect: registry.dialect, now: registry.clock.now(), byteLength })];
}

/** Refuses what the editor can only warn about: all of it, or what lies in one `part` of the command. */
export function enforce<State>(rule: Rule, code: number, request: Request<State>, part?: XmlElement): void {
  const violation = violationsOf(rule, request).find(({ element }) => !part || element === part);
  if (violation) throw new Refusal(code, { text: violation.message, element: violation.element });
}
