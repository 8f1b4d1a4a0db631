import { ACTIONS, type Parameter } from '../../epp/practice-controls';
import { holdsSecret } from '../../secrets/secret-names';
import type { Span } from '../../text/finding';
import { quote } from '../../text/phrases';
import { argumentOf } from '../../xml/directives';
import type { EppFrame } from '../document';
import { covers, elementAt } from '../document/cursor';
import type { Hover } from '../hover';
import { asMarkdown, paragraphs } from '../hover/markdown';
import { isBuiltInName, readBuiltIn } from './built-ins';
import type { Scope } from './scope';
import { variableUses } from './uses';
import { DIRECTIVES, parametersOfDirective } from './vocabulary';

const SECRET_SOUNDING = /pw|pass|key|secret|auth|token|identity/i;

/** For a variable or a directive. Offsets count from the start of the frame. */
export function scriptHover(frame: EppFrame, offset: number): Hover | undefined {
  const use = variableUses(frame).find((candidate) => covers(candidate, offset));
  if (use) {
    const element = elementAt(frame.tree.root, offset);
    return {
      span: use,
      markdown: asMarkdown(
        `${quote(use.name)} · ${aboutVariable(use.name, use.scope, element && holdsSecret(element))}`,
      ),
    };
  }
  const directive = frame.directives.find((candidate) => covers(candidate, offset));
  const known = DIRECTIVES.find(({ name }) => name === directive?.name);
  if (!directive || !known) return undefined;
  const parameters = parametersOfDirective(directive);
  const argument = directive.arguments.find(({ nameSpan, valueSpan }) =>
    covers({ start: nameSpan.start, end: valueSpan.end }, offset),
  );
  const parameter = parameters.find(({ name }) => name === argument?.name);
  if (argument && parameter) {
    const action = parameter.name === 'action' ? ACTIONS.find(({ name }) => name === argument.value) : undefined;
    return {
      span: { start: argument.nameSpan.start, end: argument.valueSpan.end },
      markdown: action ? asMarkdown(action.description) : aboutParameter(parameter),
    };
  }
  const list = parameters.map((each) => `- ${aboutParameter(each)}`).join('\n');
  return {
    span: directive.nameSpan,
    markdown: paragraphs(asMarkdown(`${quote(known.name)} · ${known.description}`), list),
  };
}

function aboutParameter({ name, description, isOptional }: Parameter): string {
  return asMarkdown(`${quote(name)}${isOptional ? ' (optional)' : ''}: ${description}`);
}

/** A value is not shown where it may be a secret. */
export function aboutVariable(name: string, scope: Scope, isSecret = false): string {
  if (isBuiltInName(name)) return readBuiltIn(name).builtIn?.description ?? 'There is no such built-in variable.';
  const value = scope.lookupFor('hover')(name);
  const shown = value === undefined || isSecret || SECRET_SOUNDING.test(name) ? '' : ` to ${quote(value)}`;
  const { directive, isMadeByTheRun } = scope.inForce.definitions.get(name) ?? {};
  if (!directive)
    return scope.isDefined(name)
      ? `Set${shown} by the profile ${quote(scope.inForce.profile ?? '')}.`
      : 'It has no value here.';
  if (directive.name === 'set')
    return value === undefined || isMadeByTheRun
      ? 'Set by a directive, to a value that is worked out when the script runs.'
      : `Set${shown} by a directive.`;
  const xpath = argumentOf(directive, 'xpath')?.value;
  return xpath === undefined
    ? 'Taken from the practice registry’s mail.'
    : `Captured from an earlier answer with ${quote(xpath)}.`;
}

/** Where the variable at an offset of the frame gets its value, from the start of the file. */
export function definitionAt(frame: EppFrame, offset: number): Span | undefined {
  const use = variableUses(frame).find((candidate) => covers(candidate, offset));
  return use?.scope.inForce.definitions.get(use.name)?.span;
}
