import { unmetRequirement, type Parameter } from '../../epp/practice-controls';
import { errorAt, replacing, type Finding, type Span } from '../../text/finding';
import { countOf, didYouMean, listOf, nearest, quote } from '../../text/phrases';
import { argumentOf, type Directive, type DirectiveArgument } from '../../xml/directives';
import { MAX_JOINED_VALUE } from '../../xml/limits';
import { fillVariables } from '../../xml/variables';
import { unprefixedStep, xpathError } from '../../xml/xpath';
import type { EppFrame } from '../document';
import type { CheckSettings } from '../document/check-settings';
import { nearMisses } from './near-misses';
import { scopeOf } from './uses';
import { DIRECTIVES, isXPathArgument, parametersOfDirective, takesVariables, WRONG_DIRECTIVE } from './vocabulary';

export const UNKNOWN_PROFILE_NAME = 'rule/unknown-profile';

export function directiveFindings(frame: EppFrame, settings: CheckSettings): Finding[] {
  if (frame.isWire) return [];
  const findings = frame.directives.flatMap((directive) => {
    const misread = misreading(directive, frame) ?? overlong(directive, frame);
    if (misread) return [misread];
    const parameters = parametersOfDirective(directive);
    const wrong = directive.arguments.flatMap(
      (argument) => argumentFault(directive, argument, parameters, frame) ?? [],
    );
    if (wrong.length > 0) return wrong;
    const missing = parameters.find(({ name, isOptional }) => !isOptional && !argumentOf(directive, name));
    const message = missing
      ? `${quote(directive.name)} needs ${quote(`${missing.name}="…"`)}. ${missing.description}`
      : mismatch(directive, frame);
    if (message) return [errorAt(directive.nameSpan, WRONG_DIRECTIVE, message)];
    return [...profileFindings(directive, settings), ...prefixFindings(directive)];
  });
  return [...findings, ...nearMisses(frame.text)];
}

function misreading({ name, nameSpan, inProlog, unreadable }: Directive, { tree }: EppFrame): Finding | undefined {
  const names = DIRECTIVES.map((known) => known.name);
  if (!inProlog || (!tree.root && tree.faults[0]?.code === 'xml/no-root')) {
    return errorAt(
      nameSpan,
      WRONG_DIRECTIVE,
      'A directive must stand before the root of the frame that it concerns. Move it there.',
    );
  }
  if (!names.includes(name)) return misspelt(nameSpan, name, names, `There is no directive ${quote(name)}.`);
  return (
    unreadable &&
    errorAt(
      unreadable,
      WRONG_DIRECTIVE,
      'An argument is written as `name="value"`, with straight quotes and a space before it.',
    )
  );
}

function overlong(directive: Directive, frame: EppFrame): Finding | undefined {
  const joins = directive.name === 'set' && argumentOf(directive, 'value')?.value.includes('{{');
  if (!joins || !scopeOf(frame, directive).isOverlong(directive)) return undefined;
  const message = `The variables in this value come to more than ${countOf(MAX_JOINED_VALUE, 'character')}, the most that is joined.`;
  return errorAt(directive.nameSpan, WRONG_DIRECTIVE, message);
}

function misspelt(span: Span, word: string, known: readonly string[], opening: string): Finding {
  const meant = nearest(word, known);
  const advice = didYouMean(meant) || (known.length > 0 ? ` Use ${listOf(known.map(quote), 'or')}.` : ' Remove it.');
  return errorAt(
    span,
    WRONG_DIRECTIVE,
    opening + advice,
    ...(meant ? [replacing(span, meant, `Change to ${quote(meant)}`)] : []),
  );
}

function argumentFault(
  directive: Directive,
  argument: DirectiveArgument,
  parameters: readonly Parameter[],
  frame: EppFrame,
): Finding | undefined {
  const { name, value, nameSpan, valueSpan } = argument;
  const parameter = parameters.find((candidate) => candidate.name === name);
  // Which arguments `act` takes is not known until its action is.
  if (!parameter && directive.name === 'act' && parameters.length === 1 && argumentOf(directive, 'action'))
    return undefined;
  if (!parameter)
    return misspelt(
      nameSpan,
      name,
      parameters.map((known) => known.name),
      `${quote(directive.name)} takes no ${quote(name)}.`,
    );
  if (argumentOf(directive, name) !== argument)
    return errorAt(nameSpan, WRONG_DIRECTIVE, `${quote(name)} is given twice. Remove one.`);
  if (isXPathArgument(name)) {
    const error = xpathError(
      fillVariables(value, () => '0'),
      frame.choice.dialect.namespaces,
    );
    return error === undefined ? undefined : errorAt(valueSpan, WRONG_DIRECTIVE, error);
  }
  const requirement =
    value.includes('{{') && takesVariables(directive, name) ? undefined : unmetRequirement(parameter, value);
  if (!requirement) return undefined;
  const opening = `${quote(value)} is not valid for ${quote(name)}.`;
  return parameter.choices
    ? misspelt(valueSpan, value, parameter.choices, opening)
    : errorAt(valueSpan, WRONG_DIRECTIVE, `${opening} It must be ${requirement}.`);
}

/** What is wrong with a directive's arguments taken together. */
function mismatch(directive: Directive, frame: EppFrame): string | undefined {
  const has = (name: string): boolean => argumentOf(directive, name) !== undefined;
  if (directive.name === 'expect' && !has('xpath') && (!has('code') || has('equals') || has('contains'))) {
    return '`expect` needs a `code`, or an `xpath` to say which value to look at.';
  }
  if (directive.name !== 'repeat') return undefined;
  if (frame.directives.find(({ name }) => name === 'repeat') !== directive)
    return 'A frame can have one `repeat`. Remove this one.';
  return has('until') || has('until-code') ? undefined : '`repeat` needs `until` or `until-code`, to say when to stop.';
}

/** Only a warning: the profile may be in a user's own settings, or in another configuration. */
function profileFindings(directive: Directive, { profiles }: CheckSettings): Finding[] {
  const argument = directive.name === 'use' ? argumentOf(directive, 'profile') : undefined;
  const names = profiles?.map(({ name }) => name);
  if (!argument || !names || names.includes(argument.value)) return [];
  const finding = misspelt(argument.valueSpan, argument.value, names, `There is no profile ${quote(argument.value)}.`);
  return [{ ...finding, code: UNKNOWN_PROFILE_NAME, severity: 'warning' }];
}

function prefixFindings(directive: Directive): Finding[] {
  return directive.arguments.flatMap(({ name, value, valueSpan }): Finding[] => {
    const step = isXPathArgument(name) ? unprefixedStep(fillVariables(value, () => '0')) : undefined;
    if (!step) return [];
    const message = `${quote(step)} has no prefix, so it matches no element of EPP. Write it as in \`epp:result\` or \`domain:name\`.`;
    return [{ code: 'rule/xpath-prefix', severity: 'warning', message, span: valueSpan }];
  });
}
