import { atName, payloadOf, type Rule } from '../../../epp/rule';
import { additions, mostLeftBy } from './parts';

export const techCount: Rule = {
  code: 'rule/fred-tech-count',
  title: 'An nsset or keyset has 1 to 10 technical contacts',
  severity: 'error',
  explanation:
    'FRED refuses a command that would leave an nsset or a keyset with more than ten technical contacts, or with ' +
    'none. Of an update, only what the command itself shows can be checked.',
  *check(command) {
    for (const object of ['nsset', 'keyset']) {
      const techs = additions(command, object, 'tech');
      if (techs[10])
        yield atName(
          techs[10],
          `FRED takes 10 technical contacts at most, and this lists ${techs.length}. Remove some.`,
        );
      const update = payloadOf(command, `${object}:update`);
      if (update && mostLeftBy(update, 'tech', 'tech') < 1)
        yield atName(update, `This leaves the ${object} with no technical contact. Keep one, or add another.`);
    }
  },
};
