import { expect, test } from 'vitest';
import { findingsIn, fixed, objectCommand } from '../../support/checking';
import { expectRule } from '../../support/rules';

/** Puts the prefix on every tag that has none. */
export const prefixed = (prefix, body) => body.replace(/<(\/?«?)(?=\w+[ »/>])/g, `<$1${prefix}:`);

/** A name in «guillemets» marks the payload itself. */
export function fred(name, body, extension = '') {
  const bare = name.replace(/[«»]/g, '');
  return objectCommand('fred', bare, prefixed(bare.split(':')[0], body), extension).replace(`<${bare}`, `<${name}`);
}

/** Each case is a marked frame, and the severity of what is marked. */
export function cases(rule, ...rows: [string, string?][]) {
  test.each(rows)(`${rule} %#`, (marked, severity) => {
    expect(expectRule(`rule/fred-${rule}`, 'fred', marked, { severity }).length > 0).toBe(severity !== undefined);
  });
}

export function cures(title: RegExp, marked: string, result: RegExp) {
  test(`the fix ${title} leaves a clean frame`, () => {
    const text = fixed(marked.replace(/[«»]/g, ''), title, 'fred');
    expect(text).toMatch(result);
    expect(findingsIn(text, 'fred').filter(({ code }) => code !== 'rule/undefined-variable')).toEqual([]);
  });
}
