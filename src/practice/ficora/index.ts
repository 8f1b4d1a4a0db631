import { Refusal } from '../core/answer';
import { logOut } from '../core/login';
import type { RegistryModel } from '../core/model';
import { actions } from './actions';
import { poll, showBalance } from './balance-and-poll';
import { showContact } from './contact-info';
import { checkContacts, createContact, deleteContact, updateContact } from './contacts';
import { showDomain } from './domain-info';
import { updateDomain } from './domain-update';
import { checkDomains, createDomain, deleteDomain, renewDomain, setAutoRenewal } from './domains';
import { greeting, LANGUAGES, LAPSE_CODES, response } from './envelope';
import { checkHosts, createHost, deleteHost, showHost, updateHost } from './hosts';
import { catchUp } from './life-cycle';
import { seed } from './seed';
import type { FicoraState } from './state';
import { transferDomain } from './transfer';

export const ficoraModel: RegistryModel<FicoraState> = {
  // A connection outlasts its session, so that the client's next frame meets 7020.
  transport: { kind: 'tls', maxFrameBytes: 262_144, idleSeconds: 86_400 },
  login: {
    languages: LANGUAGES,
    maxSessions: 4,
    wrongCredentials: { code: 2200 },
    shared: {
      idleSeconds: 30 * 60,
      ageSeconds: 45 * 3600,
      lapseCodes: LAPSE_CODES,
    },
    verifyNewPassword({ value }, { password, formerPasswords }) {
      if (value === password || formerPasswords.has(value)) throw new Refusal(7030);
    },
  },
  handlers: {
    logout: logOut,
    poll,
    'check/balance': showBalance,
    'contact:check': checkContacts,
    'contact:create': createContact,
    'contact:delete': deleteContact,
    'contact:info': showContact,
    'contact:update': updateContact,
    'domain:autorenew': setAutoRenewal,
    'domain:check': checkDomains,
    'domain:create': createDomain,
    'domain:delete': deleteDomain,
    'domain:info': showDomain,
    'domain:renew': renewDomain,
    'domain:transfer': transferDomain,
    'domain:update': updateDomain,
    'host:check': checkHosts,
    'host:create': createHost,
    'host:delete': deleteHost,
    'host:info': showHost,
    'host:update': updateHost,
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
  actions,
  catchUp,
  closure: ({ state }) => (state.isUnderMaintenance ? { code: 7040 } : undefined),
  seed,
  greeting,
  response,
  syntaxError: (_fault, reason) => ({ code: 2001, reason }),
};
