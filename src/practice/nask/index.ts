import { Refusal } from '../core/answer';
import { logOut } from '../core/login';
import type { RegistryModel } from '../core/model';
import { checkContacts, createContact, showContact } from './contacts';
import { checkDomains, createDomain, showDomain } from './domains';
import { advertisedExtensions, greeting, LANGUAGES, response } from './envelope';
import { generationOf } from './generations';
import { EMPTY_UPDATE, refusal, SYNTAX_ERROR } from './refusals';
import { seed } from './seed';
import type { NaskRequest, NaskState } from './state';

export const naskModel: RegistryModel<NaskState> = {
  transport: { kind: 'https', maxFrameBytes: 262_144, idleSeconds: 3600 },
  login: {
    languages: LANGUAGES,
    wrongCredentials: refusal('wrongCredentials').answer,
    verifyNewPassword({ value }, _registrar, { dialect }) {
      const least = generationOf(dialect).shortestNewPassword;
      if (value.length < least) throw new Refusal(2004, { text: `A new password needs ${least} to 64 characters.` });
    },
  },
  handlers: {
    logout: logOut,
    'contact:check': checkContacts,
    'contact:create': createContact,
    'contact:info': showContact,
    'domain:check': checkDomains,
    'domain:create': createDomain,
    'domain:info': showDomain,
  },
  // Only the empty update's codes are on record; the others are inferred.
  ruleResults: {
    'rule/nask-domain-name': { code: 2005 },
    'rule/nask-report-argument': { code: 2003 },
    'rule/nask-empty-update': { code: 2003, reason: ({ object }) => ({ code: EMPTY_UPDATE[object ?? ''] }) },
  },
  seed,
  greeting,
  response,
  admit: verifyExtensionsAreDeclared,
  syntaxError: (_fault, reason) => ({ code: 2001, reason: { ...reason, code: SYNTAX_ERROR } }),
};

function verifyExtensionsAreDeclared({ registry: { dialect }, session, command }: NaskRequest): void {
  if (!generationOf(dialect).needsDeclaredExtensions) return;
  const undeclared = command.extensions.find(
    ({ namespace }) =>
      advertisedExtensions(dialect).includes(namespace) && !session.login?.services.includes(namespace),
  );
  if (undeclared) throw new Refusal(2103, { text: `The login did not list ${undeclared.namespace}.` });
}
