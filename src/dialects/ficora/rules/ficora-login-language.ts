import { atValue, type Rule, type Violation } from '../../../epp/rule';
import { valueFixes } from '../fixes';

export const loginLanguage: Rule = {
  code: 'rule/ficora-login-language',
  title: 'A login asks for English',
  severity: 'warning',
  explanation: 'The greeting offers only `en`. That another language is refused is inferred.',
  *check(command): Iterable<Violation> {
    const language = command.verb.local === 'login' ? command.verb.child('options', 'lang') : undefined;
    if (!language || language.value.toLowerCase() === 'en') return;
    yield atValue(language, 'Ficora offers only English. Ask for `en`.', { fixes: () => valueFixes(language, 'en') });
  },
};
