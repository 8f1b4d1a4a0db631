import { tag } from '../../xml/markup';
import { dataPolicyTag, eppTag, extValueTag, greetingTag, responseTag } from '../core/envelope';
import { logOut } from '../core/login';
import type { RegistryModel } from '../core/model';
import { resultText } from '../core/results';
import { checkContacts, createContact, showContact } from './contacts';
import { checkDomains, createDomain, showDomain } from './domains';
import { localTime } from './formats';
import { ruleResults } from './rule-results';
import { seed } from './seed';
import type { FredState } from './state';

const languages = ['en', 'cs'];

export const fredModel: RegistryModel<FredState> = {
  transport: { kind: 'tls', maxFrameBytes: 16_000, idleSeconds: 300 },
  login: { languages, maxSessions: 5, wrongCredentials: { code: 2501 } },
  handlers: {
    logout: logOut,
    'contact:check': checkContacts,
    'contact:create': createContact,
    'contact:info': showContact,
    'domain:check': checkDomains,
    'domain:create': createDomain,
    'domain:info': showDomain,
  },
  seed,
  ruleResults,

  // FRED answers a schema violation, and hangs up on anything worse.
  syntaxError: (fault, reason) =>
    fault === 'invalid'
      ? { code: 2001, reason: { ...reason, text: `XML validation error: ${reason.text}` } }
      : undefined,

  greeting({ dialect, clock }) {
    const { contact, domain, nsset, keyset, enumval, 'extra-addr': extraAddr } = dialect.namespaces;
    const services = { objects: [contact, domain, nsset, keyset], extensions: [enumval, extraAddr] };
    const menu = { server: 'Practice registry (FRED)', date: localTime(clock.now()), languages, ...services };
    return eppTag(dialect, greetingTag(menu, dataPolicyTag('none')));
  },

  response(answer, { registry, clientId, serial }) {
    const result = [tag('msg', resultText(answer.code ?? 1000)), answer.reason && extValueTag(answer.reason)];
    return eppTag(registry.dialect, responseTag(answer, result, clientId, `ReqID-${String(serial).padStart(10, '0')}`));
  },
};
