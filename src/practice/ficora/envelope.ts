import { ietfNamespace } from '../../dialects/ietf/namespaces';
import type { Dialect } from '../../epp/dialect';
import { tag, type Markup } from '../../xml/markup';
import type { Answer } from '../core/answer';
import { eppTag, greetingTag, responseTag } from '../core/envelope';
import type { Transaction } from '../core/model';
import type { Registry } from '../core/registry';
import { resultText } from '../core/results';
import { preciseTime } from './formats';
import type { FicoraState } from './state';

export const LANGUAGES = ['en'];

const OWN_RESULT_TEXTS: Readonly<Record<number, string>> = {
  7010: 'Maximum session duration exceeded',
  7020: 'Session idle time exceeded',
  7030: 'Password has been used before',
  7040: 'System maintenance',
};

export const LAPSE_CODES = { age: 7010, idle: 7020 };

/** Like the real one, it offers nsset and keyset, which have no commands, and leaves out host, which has. */
export function greeting({ dialect, clock }: Registry<FicoraState>): Markup {
  const { contact, domain, secDNS, 'domain-ext': domainExt } = dialect.namespaces;
  const menu = {
    server: 'Practice registry (Ficora)',
    date: preciseTime(clock.now()),
    languages: LANGUAGES,
    objects: [contact, ietfNamespace('nsset-1.2'), domain, ietfNamespace('keyset-1.3')],
    extensions: [secDNS, domainExt],
  };
  const statement = [
    tag('purpose', tag('prov')),
    tag('recipient', tag('ours'), tag('public')),
    tag('retention', tag('stated')),
  ];
  return rootTag(dialect, greetingTag(menu, tag('dcp', tag('access', tag('personal')), tag('statement', statement))));
}

/** There is no `extValue`: the detail follows the message. */
export function response(answer: Answer, { registry, clientId, serial }: Transaction<FicoraState>): Markup {
  const { code = 1000, reason } = answer;
  const message = tag('msg', OWN_RESULT_TEXTS[code] ?? resultText(code), reason && `: ${reason.text}`);
  // The end of a session answers no command, so its trID is empty.
  if (Object.values(LAPSE_CODES).includes(code)) {
    return rootTag(registry.dialect, tag('response', tag('result', message).with({ code }), tag('trID')));
  }
  return rootTag(registry.dialect, responseTag(answer, message, clientId, serial.toString(36).padStart(7, '0')));
}

/** The root declares the prefixes, and payloads do not. */
function rootTag(dialect: Dialect, content: Markup): Markup {
  const prefixes = ['host', 'domain', 'contact', 'obj'];
  const declarations = prefixes.map((prefix) => [`xmlns:${prefix}`, dialect.namespaces[prefix]] as const);
  return eppTag(dialect, content).with(Object.fromEntries(declarations));
}
