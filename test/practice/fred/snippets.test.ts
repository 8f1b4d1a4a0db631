import { afterEach, describe, expect, test, vi } from 'vitest';
import { expandedSnippets } from '../../support/snippets';
import { practise } from '../support';

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

// The user's own day, and hours east of UTC: the last two are on another day than Prague.
describe.each([
  ['2030-03-10T12:00', 1],
  ['2030-07-01T00:30', 12],
  ['2030-11-30T23:30', -8],
])('at %s, offset %i', (localTime, hours) => {
  const local = new Date(`${localTime}Z`);
  const snippets = expandedSnippets('fred', local).filter(({ text }) => hours === 1 || text.includes('Date>'));

  test.each(snippets)('$prefix succeeds on a fresh registry', ({ prefix, text }) => {
    vi.setSystemTime(local.getTime() - hours * 3_600_000);
    vi.spyOn(Date.prototype, 'getTimezoneOffset').mockReturnValue(-hours * 60);
    const { as, connect } = practise('fred');
    const answer = (prefix.startsWith('fred-login') ? connect() : as('REG-A')).send(text);
    if (prefix === 'fred-hello') expect(answer.values('svID')).toHaveLength(1);
    else expect(`${answer.code} ${answer.values('reason')}`).toMatch(/^1\d{3} /);
  });
});
