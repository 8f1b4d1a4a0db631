import { errorAt, replacing, type Finding } from '../../text/finding';
import { didYouMean, listOf, nearest, quote } from '../../text/phrases';
import { MAX_DIAGNOSTICS } from '../../xml/limits';
import type { EppFrame } from '../document';
import { BUILT_INS, isBuiltInName, readBuiltIn } from './built-ins';
import { variableUses, type ScopedUse } from './uses';

export const UNDEFINED_VARIABLE = 'rule/undefined-variable';
export const WRONG_BUILT_IN = 'rule/built-in-variable';

export function variableFindings(frame: EppFrame): Finding[] {
  return variableUses(frame)
    .filter(({ name, scope }) => (isBuiltInName(name) ? !readBuiltIn(name).isValid : !scope.isDefined(name)))
    .slice(0, MAX_DIAGNOSTICS + 1)
    .map((use) => (isBuiltInName(use.name) ? wrongBuiltIn(use) : undefinedVariable(use)));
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
