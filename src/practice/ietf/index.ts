import { tag } from '../../xml/markup';
import { Refusal } from '../core/answer';
import { dataPolicyTag, eppTag, extValueTag, greetingTag, responseTag } from '../core/envelope';
import { utcTime } from '../core/history';
import { logOut } from '../core/login';
import type { RegistryModel } from '../core/model';
import { resultText } from '../core/results';
import { checkContacts, createContact, showContact } from './contacts';
import { checkDomains, createDomain, showDomain } from './domains';
import { seed } from './seed';
import type { IetfRequest, IetfState } from './state';

const languages = ['en'];

export const ietfModel: RegistryModel<IetfState> = {
  transport: { kind: 'tls', maxFrameBytes: 262_144, idleSeconds: 3600 },
  login: { languages, wrongCredentials: { code: 2200 } },
  handlers: {
    logout: logOut,
    'contact:check': checkContacts,
    'contact:create': createContact,
    'contact:info': showContact,
    'domain:check': checkDomains,
    'domain:create': createDomain,
    'domain:info': showDomain,
  },
  ruleResults: {
    'rule/ietf-domain-name': { code: 2005 },
    'rule/ietf-empty-update': { code: 2003 },
    'rule/ietf-transfer-auth-info': { code: 2003 },
    'rule/ietf-postal-types': { code: 2005 },
    'rule/ietf-postal-ascii': { code: 2005 },
  },
  seed,
  admit: verifyNamespacesAreServed,
  syntaxError: (_fault, reason) => ({ code: 2001, reason }),

  greeting({ dialect, clock }) {
    const { domain, contact, host, secDNS, rgp } = dialect.namespaces;
    const services = { objects: [domain, contact, host], extensions: [secDNS, rgp] };
    const menu = { server: 'Practice registry (standard EPP)', date: utcTime(clock.now()), languages, ...services };
    return eppTag(dialect, greetingTag(menu, dataPolicyTag('all')));
  },

  response(answer, { registry, clientId, serial }) {
    const result = [tag('msg', resultText(answer.code ?? 1000)), answer.reason && extValueTag(answer.reason)];
    return eppTag(registry.dialect, responseTag(answer, result, clientId, `PRACTICE-${serial}`));
  },
};

/** The checker only warns of a namespace that it has no schema for, since some other registry may serve it. */
function verifyNamespacesAreServed({ registry, command, payload }: IetfRequest): void {
  const served = Object.values(registry.dialect.namespaces);
  const element = [payload, ...command.extensions].find(({ namespace }) => !served.includes(namespace));
  if (!element) return;
  const reason = { text: `${element.namespace} is not served here.`, element, withholdsValue: true };
  throw new Refusal(element === payload ? 2307 : 2103, reason);
}
