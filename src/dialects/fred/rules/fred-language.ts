import { atValue, type Rule } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import { changingTo } from './parts';

export const language: Rule = {
  code: 'rule/fred-language',
  title: 'A session is in English or Czech',
  severity: 'error',
  explanation: 'FRED speaks `en` and `cs`. A login that asks for any other language gets 2102.',
  *check(command) {
    const lang = command.verb.local === 'login' ? command.verb.child('options', 'lang') : undefined;
    if (!lang || ['en', 'cs'].includes(lang.value)) return;
    const fixes = changingTo(lang, /^c[sz]\b/i.test(lang.value) ? 'cs' : 'en');
    yield atValue(lang, `FRED has no language ${quote(lang.value)}. Use \`en\` or \`cs\`.`, { fixes });
  },
};
