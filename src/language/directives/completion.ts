import { ACTIONS, type Control, type Parameter } from '../../epp/practice-controls';
import type { Span } from '../../text/finding';
import { readDirectives, type Directive } from '../../xml/directives';
import { asSnippet, type Suggestion } from '../completion/suggestion';
import { choiceSuggestions } from '../completion/values';
import type { EppFrame } from '../document';
import type { CheckSettings } from '../document/check-settings';
import { firstSentence } from '../hover/declaration-summary';
import { asMarkdown } from '../hover/markdown';
import { tabStops, type Blank } from '../new-elements/skeleton';
import { BUILT_INS } from './built-ins';
import { aboutVariable } from './hover';
import { DIRECTIVES, parametersOfDirective } from './vocabulary';

const LONGEST_LOOKED_BACK = 1000;
/** The arguments that a directive is usually written with, where none of them is required by itself. */
const USUAL_ARGUMENTS = new Map([
  ['expect', ['code']],
  ['repeat', ['until-code', 'max']],
]);

/** Undefined if the cursor is in neither a variable nor a directive. Offsets count from the start of the frame. */
export function scriptSuggestions(frame: EppFrame, offset: number, settings: CheckSettings): Suggestion[] | undefined {
  const before = frame.text.slice(Math.max(0, offset - LONGEST_LOOKED_BACK), offset);
  const after = frame.text.slice(offset, offset + LONGEST_LOOKED_BACK);
  const around = (typed: string, rest: RegExp): Span => ({
    start: offset - typed.length,
    end: offset + (rest.exec(after)?.[0].length ?? 0),
  });
  const variable = /\{\{ ?([$\p{L}\d_.-]*)$/u.exec(before);
  if (variable) return variableSuggestions(frame, around(variable[1] ?? '', /^[\p{L}\d_.-]* ?\}{0,2}/u));
  const opening = before.slice(Math.max(0, before.lastIndexOf('<?')));
  if (!opening.startsWith('<?') || opening.includes('?>')) return undefined;
  if (/^<\?(?:e|ep|epp|epp +[\w-]*)?$/.test(opening)) {
    const hasArguments = /^[\w-]* +[\w-]+=/.test(after);
    return DIRECTIVES.map((known) =>
      directiveSuggestion(known, around(opening, hasArguments ? /^[\w-]*/ : /^[\w-]*(?: *\?>)?/), hasArguments),
    );
  }
  const value = /\s([\w-]+)\s*=\s*(?:"([^"]*)|'([^']*))$/.exec(opening.replace(/=\s*(?:"[^"]*"|'[^']*')/g, ''));
  const typed = value?.[2] ?? value?.[3];
  const rest = /^[^<]*?(?=\?>)/.exec(after)?.[0] ?? '';
  const word = /\s([\w-]*)$/.exec(opening)?.[1];
  const [directive] = readDirectives(
    `${value || !word ? opening + rest : opening.slice(0, -word.length) + rest.replace(/^[\w-]*/, '')}?>`,
  );
  if (!directive) return undefined;
  if (typed !== undefined) return valueSuggestions(directive, value?.[1] ?? '', around(typed, /^[\w.-]*/), settings);
  return word === undefined ? [] : argumentSuggestions(directive, around(word, /^[\w-]*/));
}

function variableSuggestions({ scope }: EppFrame, span: Span): Suggestion[] {
  const own = new Set([...scope.inForce.definitions.keys(), ...Object.keys(scope.given)]);
  return [...own, ...BUILT_INS.map(({ name }) => name)].map((name) => {
    const about = aboutVariable(name, scope);
    const snippet = `${asSnippet(name)}${name === '$env' ? ' ${1:NAME}' : ''}\\}\\}`;
    return {
      label: name,
      kind: 'variable',
      detail: firstSentence(about),
      documentation: asMarkdown(about),
      span,
      snippet,
    };
  });
}

function directiveSuggestion(
  { name, description, parameters }: Control,
  span: Span,
  hasArguments: boolean,
): Suggestion {
  const blank = tabStops();
  const usual = parameters.filter(
    (parameter) => USUAL_ARGUMENTS.get(name)?.includes(parameter.name) ?? !parameter.isOptional,
  );
  const rest = hasArguments ? '' : `${usual.map((parameter) => ` ${argumentWith(parameter, blank)}`).join('')}?>`;
  const filterText = `<?epp ${name}`;
  return {
    label: name,
    kind: 'keyword',
    detail: 'Directive',
    documentation: asMarkdown(description),
    span,
    filterText,
    snippet: filterText + rest,
  };
}

function argumentWith({ name, choices = [] }: Parameter, blank: Blank): string {
  return `${name}="${blank(choices)}"`;
}

function argumentSuggestions(directive: Directive, span: Span): Suggestion[] {
  return parametersOfDirective(directive)
    .filter(({ name }) => !directive.arguments.some((argument) => argument.name === name))
    .map((parameter) => ({
      label: parameter.name,
      kind: 'attribute',
      detail: parameter.isOptional ? 'Optional' : 'Required',
      documentation: asMarkdown(parameter.description),
      span,
      snippet: argumentWith(parameter, tabStops()),
    }));
}

function valueSuggestions(
  directive: Directive,
  argument: string,
  span: Span,
  { profiles = [] }: CheckSettings,
): Suggestion[] {
  const listed = parametersOfDirective(directive).find(({ name }) => name === argument)?.choices ?? [];
  const values = argument === 'profile' ? profiles.map(({ name }) => name) : listed;
  return choiceSuggestions(
    values.map((value) => ({ value, documentation: ACTIONS.find(({ name }) => name === value)?.description })),
    span,
  );
}
