import { paddedValue } from '../../dialects/nask/rules/padded-value';
import { reportArgument } from '../../dialects/nask/rules/report-argument';
import { Refusal } from '../core/answer';
import { addDays } from '../core/clock';
import { logOut } from '../core/login';
import type { RegistryModel } from '../core/model';
import { enforce } from '../core/violations';
import { actions } from './actions';
import { catchUp } from './catch-up';
import { confirm } from './confirmation';
import { updateContact } from './contact-update';
import { checkContacts, createContact, deleteContact, showContact } from './contacts';
import { checkDomains, createDomain } from './domain-create';
import { renewDomain } from './domain-renew';
import { updateDomain } from './domain-update';
import { deleteDomain, showDomain } from './domains';
import { advertisedExtensions, greeting, LANGUAGES, response } from './envelope';
import { checkFutures, createFuture, deleteFuture, renewFuture, showFuture, updateFuture } from './futures';
import { generationOf } from './generations';
import { checkHosts, createHost, deleteHost, showHost, updateHost } from './hosts';
import { forgiveSlips } from './leniency';
import { listContacts, listDomains, listFutures, listHosts } from './listings';
import { poll, queueTag } from './poll';
import { EMPTY_UPDATE, refusal, SYNTAX_ERROR } from './refusals';
import { cancelReport, fetchReport, reportOn, reportPrepaid } from './reports';
import { seed } from './seed';
import type { NaskRequest, NaskState } from './state';
import { DAYS } from './timings';
import { transferContact, transferDomain, transferFuture } from './transfers';

export const naskModel: RegistryModel<NaskState> = {
  transport: { kind: 'https', maxFrameBytes: 262_144, idleSeconds: 3600 },
  login: {
    languages: LANGUAGES,
    wrongCredentials: refusal('wrongCredentials').answer,
    verifyNewPassword({ value }, { id }, { dialect, state, clock }) {
      const least = generationOf(dialect).shortestNewPassword;
      if (value.length < least) throw new Refusal(2004, { text: `A new password needs ${least} to 64 characters.` });
      state.passwordExpiries.set(id, addDays(clock.now(), DAYS.password));
    },
  },
  handlers: {
    logout: (request) => ({ ...logOut(request), queue: queueTag(request.registrar) }),
    poll,
    'contact:check': checkContacts,
    'contact:create': createContact,
    'contact:info': showContact,
    'contact:update': updateContact,
    'contact:transfer': transferContact,
    'contact:delete': deleteContact,
    'domain:check': checkDomains,
    'domain:create': createDomain,
    'domain:info': showDomain,
    'domain:update': updateDomain,
    'domain:renew': renewDomain,
    'domain:transfer': transferDomain,
    'domain:delete': deleteDomain,
    'host:check': checkHosts,
    'host:create': createHost,
    'host:info': showHost,
    'host:update': updateHost,
    'host:delete': deleteHost,
    'future:check': checkFutures,
    'future:create': createFuture,
    'future:info': showFuture,
    'future:update': updateFuture,
    'future:renew': renewFuture,
    'future:transfer': transferFuture,
    'future:delete': deleteFuture,
    'report/domain': reportOn(listDomains),
    'report/contact': reportOn(listContacts),
    'report/host': reportOn(listHosts),
    'report/future': reportOn(listFutures),
    'report/prepaid': reportPrepaid,
    'report/getData': fetchReport,
    'report/cancel': cancelReport,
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
  actions,
  confirm,
  catchUp,
  admit,
  amend: forgiveSlips,
  syntaxError: (_fault, reason) => ({ code: 2001, reason: { ...reason, code: SYNTAX_ERROR } }),
};

function admit(request: NaskRequest): void {
  const { registry, state, command } = request;
  if (state.isInMaintenance && command.verb.local !== 'logout') {
    throw new Refusal(2400, { text: 'The registry is in a maintenance break.' });
  }
  verifyExtensionsAreDeclared(request);
  enforce(reportArgument, 2004, request);
  if (generationOf(registry.dialect).isStrict) enforce(paddedValue, 2005, request);
}

function verifyExtensionsAreDeclared({ registry: { dialect }, session, command }: NaskRequest): void {
  if (!generationOf(dialect).needsDeclaredExtensions) return;
  const undeclared = command.extensions.find(
    ({ namespace }) =>
      advertisedExtensions(dialect).includes(namespace) && !session.login?.services.includes(namespace),
  );
  if (undeclared) throw new Refusal(2103, { text: `The login did not list ${undeclared.namespace}.` });
}
