import { Refusal, type Answer } from '../core/answer';
import type { RegistryModel } from '../core/model';
import { checkContacts, createContact, showContact } from './contacts';
import { checkDomains, createDomain, showDomain } from './domains';
import { greeting, LANGUAGES, response } from './envelope';
import { seed } from './seed';
import type { FicoraRequest, FicoraState } from './state';

export const ficoraModel: RegistryModel<FicoraState> = {
  transport: { kind: 'tls', maxFrameBytes: 262_144, idleSeconds: 1800 },
  login: {
    languages: LANGUAGES,
    maxSessions: 4,
    wrongCredentials: { code: 2200 },
    verifyNewPassword({ value }, { password, formerPasswords }) {
      if (value === password || formerPasswords.has(value)) throw new Refusal(7030);
    },
  },
  handlers: {
    logout: logOutEverywhere,
    'contact:check': checkContacts,
    'contact:create': createContact,
    'contact:info': showContact,
    'domain:check': checkDomains,
    'domain:create': createDomain,
    'domain:info': showDomain,
  },
  // Only the codes for the namespace and the transfer key have been seen. The rest is inferred.
  ruleResults: {
    'rule/ficora-namespace-on-object': { code: 2001 },
    'rule/ficora-domain-name': { code: 2005 },
    'rule/ficora-transfer-key': { code: 2005, reason: { text: 'Invalid domain password' } },
    'rule/ficora-one-operation': 'tolerated',
    'rule/ficora-registry-lock': { code: 2003 },
    'rule/ficora-host-addresses': { code: 2306 },
    'rule/ficora-status-unsupported': 'tolerated',
    'rule/ficora-host-rename': { code: 2102 },
    'rule/ficora-transfer-period': 'tolerated',
    'rule/ficora-person-role': { code: 2306 },
    'rule/ficora-contact-required': { code: 2003 },
    'rule/ficora-contact-length': { code: 2005 },
    'rule/ficora-address': { code: 2003 },
    'rule/ficora-postal-code': { code: 2005 },
    'rule/ficora-country': { code: 2005 },
    'rule/ficora-phone': { code: 2005 },
    'rule/ficora-email': { code: 2005 },
    'rule/ficora-identity-code': { code: 2005 },
    'rule/ficora-business-id': { code: 2005 },
    'rule/ficora-disclose': 'tolerated',
  },
  seed,
  greeting,
  response,
  syntaxError: (_fault, reason) => ({ code: 2001, reason }),
};

/** A login belongs to the account, so one logout ends it on every connection. */
function logOutEverywhere({ registry, registrar }: FicoraRequest): Answer {
  for (const session of registry.sessionsOf(registrar)) session.login = undefined;
  return { code: 1500 };
}
