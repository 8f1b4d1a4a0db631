import type { Node } from 'jsonc-parser';
import { DIALECTS } from '../dialects';
import { GRAMMAR_CODES } from '../language/checking/grammar-codes';
import { isConfigurable } from '../language/checking/rule-findings';
import { didYouMean, nearest, quote } from '../text/phrases';
import type { Mistake } from './shape';

/** The entries under `rules` that have no effect. */
export function idleRules(rules: Node | undefined): Mistake[] {
  if (!rules?.children?.length) return [];
  const codes = [
    ...DIALECTS.flatMap((dialect) => dialect.rules.map(({ code }) => code)),
    ...Object.keys(GRAMMAR_CODES),
  ];
  return rules.children.flatMap(({ offset, children }) => {
    const name = String(children?.[0]?.value);
    if (codes.includes(name))
      return isConfigurable(name)
        ? []
        : [{ offset, message: `${quote(name)} cannot be turned off or down. Remove it.` }];
    const meant = codes.find((code) => code.endsWith(`/${name}`)) ?? nearest(name, codes);
    const advice = didYouMean(meant) || ' A diagnostic shows its code after its message.';
    return [{ offset, message: `There is no rule ${quote(name)}, so this has no effect.${advice}` }];
  });
}
