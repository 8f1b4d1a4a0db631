import { atValue, type Rule } from '../../../epp/rule';
import { quote } from '../../../text/phrases';

const EXACT = new Set(['name', 'id', 'ns', 'registrant', 'pw']);

export const paddedValue: Rule = {
  code: 'rule/nask-padded-value',
  title: 'A name, id or key has no blank space around it',
  severity: 'warning',
  explanation:
    'Standard EPP trims the space around most values, but NASK’s schemas keep it as part of the value. That the ' +
    'registry then refuses the name, or stores the key with the space, is inferred.',
  *check(command) {
    for (const element of command.verb.descendants()) {
      const { local, text, value, contentStart, contentEnd, valueSpan } = element;
      if (!EXACT.has(local) || value === '' || text === value || element.parent?.local === 'postalInfo') continue;
      if (contentStart === valueSpan.start && contentEnd === valueSpan.end) continue;
      const edits = [
        { start: contentStart, end: valueSpan.start, text: '' },
        { start: valueSpan.end, end: contentEnd, text: '' },
      ];
      yield atValue(
        element,
        `At NASK, the blank space around the value of ${quote(element.name)} is part of it. Remove the space.`,
        { fixes: () => [{ title: 'Remove the blank space', edits }] },
      );
    }
  },
};
