import { quote } from '../../text/phrases';
import { atName, type Rule } from '../rule';
import { VERBS } from './command-parts';

export const verbObject: Rule = {
  code: 'rule/verb-object',
  title: 'The verb and the object element agree',
  severity: 'error',
  explanation:
    'A command says its verb twice, as in `<info><domain:info>`. The standard schema lets the two differ, but a ' +
    'registry refuses the command, or carries out the one that you did not mean.',
  *check(command) {
    const { verb, payload } = command;
    if (!payload || payload.local === verb.local || !VERBS.has(verb.local)) return;
    if (!Object.values(command.dialect.namespaces).includes(payload.namespace)) return;
    if (payload.local.endsWith('Data'))
      yield atName(
        payload,
        `${quote(payload.name)} belongs in a response. In ${quote(verb.name)}, write ${quote(payload.qualify(verb.local))}.`,
      );
    if (!VERBS.has(payload.local)) return;
    yield atName(
      payload,
      `${quote(payload.name)} does not belong in ${quote(verb.name)}. Put it in ${quote(verb.qualify(payload.local))}, or write ${quote(payload.qualify(verb.local))}.`,
    );
  },
};
