import { afterEach, expect, test, vi } from 'vitest';
import { toWire } from '../../../src/xml/wire';
import { expandedSnippets } from '../../support/snippets';
import { practise } from '../support';

afterEach(() => void vi.useRealTimers());

test.each([
  [2030, 11, 31, 23],
  [2031, 0, 1, 0],
])(
  'every snippet for what it serves succeeds on a fresh registry, at the local time %i %i %i %i',
  (year, month, day, hour) => {
    vi.setSystemTime(new Date(year, month, day, hour, 30));
    const snippets = expandedSnippets('ietf', new Date(Date.UTC(year, month, day)));
    const failures = snippets.filter(({ text, prefix }) => {
      const { as, connect } = practise('ietf');
      const answer = (text.includes('<login>') ? connect() : as('REG-A', ['secDNS', 'rgp'])).send(toWire(text));
      if (/^epp-(?:launch|token|ttl)-/.test(prefix)) return answer.code !== 2103;
      if (prefix === 'epp-login-long') return answer.code !== 2200;
      return !(answer.code < 2000 || answer.values('svID').length > 0);
    });
    expect(snippets.length).toBeGreaterThan(50);
    expect(failures.map(({ prefix }) => prefix)).toEqual([]);
  },
);
