import { errorAt, replacing, type Finding } from '../../text/finding';
import { didYouMean, listOf, nearest, quote } from '../../text/phrases';
import { FORBIDDEN_CHARACTER } from '../../xml/escape';
import { MAX_DIAGNOSTICS } from '../../xml/limits';
import type { EppFrame } from '../document';
import type { CheckSettings } from '../document/check-settings';
import { BUILT_INS, isBuiltInName, readBuiltIn } from './built-ins';
import { variableUses, type ScopedUse } from './uses';

export const UNDEFINED_VARIABLE = 'rule/undefined-variable';
export const EMPTY_VARIABLE = 'rule/empty-variable';
export const WRONG_BUILT_IN = 'rule/built-in-variable';

export function variableFindings(frame: EppFrame, settings: CheckSettings): Finding[] {
  const findings: Finding[] = [];
  for (const use of variableUses(frame)) {
    const finding = faultOf(use, settings);
    if (finding && findings.push(finding) > MAX_DIAGNOSTICS) break;
  }
  return findings;
}

function faultOf(use: ScopedUse, { runtime }: CheckSettings): Finding | undefined {
  const { name, scope } = use;
  const { word, argument, isValid } = readBuiltIn(name);
  if (isBuiltInName(name) ? !isValid : !scope.isDefined(name))
    return isBuiltInName(name) ? wrongBuiltIn(use) : undefinedVariable(use);
  if (word !== '' && (word !== '$env' || !runtime?.readsEnvironment)) return undefined;
  const value = scope.lookupFor('')(name);
  if (word === '$env' && !value?.trim()) {
    const [code, state] = value === undefined ? [UNDEFINED_VARIABLE, 'not set'] : [EMPTY_VARIABLE, 'empty'];
    const message = `The environment variable ${quote(argument)} is ${state}. Give it the value that belongs here.`;
    return { ...errorAt(use, code, message), severity: 'warning' };
  }
  if (value === undefined || !FORBIDDEN_CHARACTER.test(value)) return undefined;
  const message = `The value of ${quote(name)} holds a control character that XML cannot carry. Remove it.`;
  return errorAt(use, 'send/variable-value', message);
}

function wrongBuiltIn(use: ScopedUse): Finding {
  const { builtIn, word } = readBuiltIn(use.name);
  if (builtIn) return errorAt(use, WRONG_BUILT_IN, `${quote(word)} is written as ${quote(`{{${builtIn.example}}}`)}.`);
  const names = BUILT_INS.map(({ name }) => name);
  const advice = didYouMean(nearest(word, names)) || ` There are ${listOf(names.map(quote), 'and')}.`;
  return errorAt(use, WRONG_BUILT_IN, `There is no built-in variable ${quote(word)}.${advice}`);
}

/** Only a warning, since `--var` may yet give it a value. */
function undefinedVariable(use: ScopedUse): Finding {
  const { name, scope } = use;
  const meant = nearest(name, [
    ...scope.inForce.definitions.keys(),
    ...Object.keys(scope.given),
    ...BUILT_INS.map((builtIn) => builtIn.name),
  ]);
  const advice =
    didYouMean(meant) ||
    ' Give it one with `set`, a `capture` on an earlier frame, the profile’s `variables` or `--var`.';
  const fixes = meant ? [replacing(use, `{{${meant}}}`, `Change to ${quote(meant)}`)] : [];
  return {
    ...errorAt(use, UNDEFINED_VARIABLE, `The variable ${quote(name)} has no value here.${advice}`, ...fixes),
    severity: 'warning',
  };
}
