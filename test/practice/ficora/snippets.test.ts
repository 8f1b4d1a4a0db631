import { expect, test } from 'vitest';
import { expandedSnippets } from '../../support/snippets';
import { ficora, fixTheDate, NOW } from './support';

fixTheDate();

const localDay = new Date(Date.UTC(NOW.getFullYear(), NOW.getMonth(), NOW.getDate()));

test.each(expandedSnippets('ficora', localDay).map(({ text }) => [/<clTRID>(.*)-/.exec(text)?.[1] ?? 'hello', text]))(
  'the snippet %s succeeds on a fresh registry',
  (label, text) => {
    const { as, connect } = ficora();
    const client = label.startsWith('login') ? connect('REG-A') : as('REG-A');
    const answer = client.send(text.replace(/<\?epp .*?\?>\s*/g, ''));
    if (label === 'hello') expect(answer.values('svID')).toHaveLength(1);
    else expect(answer.code, answer.text).toBeLessThan(2000);
  },
);
