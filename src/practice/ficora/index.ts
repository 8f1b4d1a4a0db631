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
