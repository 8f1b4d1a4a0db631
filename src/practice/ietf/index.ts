import { tag } from '../../xml/markup';
import { Refusal } from '../core/answer';
import { dataPolicyTag, eppTag, extValueTag, greetingTag, responseTag } from '../core/envelope';
import { utcTime } from '../core/history';
import { logOut } from '../core/login';
import type { RegistryModel } from '../core/model';
import { resultText } from '../core/results';
import { actions } from './actions';
import { checkContacts, createContact, deleteContact, showContact, updateContact } from './contacts';
import { deleteDomain } from './deletion';
import { checkDomains, showDomain } from './domain-queries';
import { createDomain, renewDomain, updateDomain } from './domains';
import { withReceipt } from './fees';
import { checkHosts, createHost, deleteHost, showHost, updateHost } from './hosts';
import { catchUp } from './life-cycle';
import { showMaintenance } from './maintenance';
import { poll } from './poll';
import { seed } from './seed';
import { EXTENSIONS, OBJECTS } from './services';
import { serverTransactionId, type IetfRequest, type IetfState } from './state';
import { transferContact, transferDomain } from './transfers';

const languages = ['en'];

export const ietfModel: RegistryModel<IetfState> = {
  transport: { kind: 'tls', maxFrameBytes: 262_144, idleSeconds: 3600 },
  login: { languages, wrongCredentials: { code: 2200 } },
  handlers: {
    logout: logOut,
    poll,
    'contact:check': checkContacts,
    'contact:create': createContact,
    'contact:delete': deleteContact,
    'contact:info': showContact,
    'contact:transfer': transferContact,
    'contact:update': updateContact,
    'domain:check': checkDomains,
    'domain:create': withReceipt('fee:creData', createDomain),
    'domain:delete': withReceipt('fee:delData', deleteDomain),
    'domain:info': showDomain,
    'domain:renew': withReceipt('fee:renData', renewDomain),
    'domain:transfer': withReceipt('fee:trnData', transferDomain),
    'domain:update': withReceipt('fee:updData', updateDomain),
    'host:check': checkHosts,
    'host:create': createHost,
    'host:delete': deleteHost,
    'host:info': showHost,
    'host:update': updateHost,
    'maintenance:info': showMaintenance,
  },
  ruleResults: {
    'rule/ietf-domain-name': { code: 2005 },
    'rule/ietf-empty-update': { code: 2003 },
    'rule/fee-command': { code: 2003 },
    'rule/ietf-postal-types': { code: 2005 },
    'rule/ietf-postal-ascii': { code: 2005 },
  },
  seed,
  catchUp,
  actions,
  admit(request) {
    verifyServiceIsOpen(request);
    verifyNamespacesAreServed(request);
  },
  syntaxError: (_fault, reason) => ({ code: 2001, reason }),

  greeting({ dialect, clock }) {
    const [objects = [], extensions = []] = [OBJECTS, EXTENSIONS].map((prefixes) =>
      prefixes.map((prefix) => dialect.namespaces[prefix]),
    );
    const menu = {
      server: 'Practice registry (standard EPP)',
      date: utcTime(clock.now()),
      languages,
      objects,
      extensions,
    };
    return eppTag(dialect, greetingTag(menu, dataPolicyTag('all')));
  },

  response(answer, { registry, clientId, serial }) {
    const result = [
      tag('msg', resultText(answer.code ?? 1000)),
      answer.reason && extValueTag(answer.reason),
      answer.remarks,
    ];
    return eppTag(registry.dialect, responseTag(answer, result, clientId, serverTransactionId(serial)));
  },
};

function verifyServiceIsOpen({ state, session, command }: IetfRequest): void {
  const expiry = session.login && state.expiredLogins.get(session.login);
  if (expiry) {
    session.login = undefined;
    throw new Refusal(2500, { text: `${expiry} Connect and log in again.` });
  }
  if (state.isInMaintenance && command.verb.local !== 'logout') {
    throw new Refusal(2400, { text: 'The registry is closed for maintenance. Try again later.' });
  }
}

/** The checker does not refuse these, since some other registry may serve them. */
function verifyNamespacesAreServed({ registry, command, payload }: IetfRequest): void {
  const served = ['epp', ...OBJECTS, ...EXTENSIONS].map((prefix) => registry.dialect.namespaces[prefix]);
  const element = [payload, ...command.extensions].find(({ namespace }) => !served.includes(namespace));
  if (!element) return;
  const reason = { text: `${element.namespace} is not served here.`, element, withholdsValue: true };
  throw new Refusal(element === payload ? 2307 : 2103, reason);
}
