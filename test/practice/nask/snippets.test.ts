import { afterEach, describe, expect, test, vi } from 'vitest';
import { expandedSnippets } from '../../support/snippets';
import { practise } from '../support';
import { GENERATIONS, name, nask } from './support';

const NOON = new Date(2031, 2, 14, 12);
const asLocalDay = (date) => new Date(Date.UTC(date.getFullYear(), date.getMonth(), date.getDate()));

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

describe.each(GENERATIONS)('%s', (id) => {
  test.each(expandedSnippets(id, asLocalDay(NOON)))('$prefix succeeds on a fresh registry', ({ text }) => {
    vi.setSystemTime(NOON);
    const { as, connect } = practise(id);
    const client = text.includes('<login>') ? connect() : as('REG-A', ['extcon', 'extdom', 'extfut', 'secDNS']);
    const answer = client.send(text);
    if (text.includes('<hello')) expect(answer.values('svID')).toHaveLength(1);
    else expect(answer.code, answer.text).toBeLessThan(2000);
  });
});

test('the starting domains expire a year after the user’s day, not UTC’s', () => {
  vi.stubEnv('TZ', 'Pacific/Auckland');
  vi.setSystemTime('2030-12-31T20:00:00Z');
  expect(nask('nask-2.1').a.ask('domain:info', name('taken.pl')).values('exDate')[0]).toMatch(/^2032-01-01/);
});
