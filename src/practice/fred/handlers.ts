import { mappingOf } from '../../epp/envelope';
import { Refusal, type Answer } from '../core/answer';
import { required } from '../core/fields';
import { logOut } from '../core/login';
import type { Handler } from '../core/model';
import { mailAuthInfo } from './auth-info';
import { creditInfo } from './billing';
import { createContact, updateContact } from './contacts';
import { createDomain, renewDomain, updateDomain } from './domains';
import { createKeyset, updateKeyset } from './keysets';
import { listHandlers, listObjects } from './lists';
import { poll } from './messages';
import { createNsset, updateNsset } from './nssets';
import { checkObjects, deleteObject, showObject, transferObject } from './objects';
import { keyName, KINDS, storeOf, type FredRequest, type FredState } from './state';
import { testNsset } from './technical-check';

const FOR_EVERY_KIND = {
  check: checkObjects,
  info: showObject,
  delete: deleteObject,
  transfer: transferObject,
  list: listObjects,
};

const commonHandlers = KINDS.flatMap((kind) =>
  Object.entries(FOR_EVERY_KIND).map(([verb, handle]): [string, Handler<FredState>] => [
    `${kind}:${verb}`,
    (request) => handle(kind, request),
  ]),
);

function sendAuthInfo(request: FredRequest): Answer {
  const subject = request.payload.child('sendAuthInfo')?.children[0];
  const kind = KINDS.find((candidate) => candidate === mappingOf(subject?.namespace ?? ''));
  if (!subject || !kind) throw new Refusal(2000);
  const element = required(subject, keyName(kind));
  return mailAuthInfo(storeOf(request.state, kind).named(element), element, request);
}

function test(request: FredRequest): Answer {
  const subject = request.payload.child('test')?.children[0];
  if (!subject) throw new Refusal(2000);
  return testNsset(subject, request);
}

export const handlers: Readonly<Record<string, Handler<FredState>>> = {
  logout: logOut,
  poll,
  ...Object.fromEntries(commonHandlers),
  'domain:create': createDomain,
  'domain:renew': renewDomain,
  'domain:update': updateDomain,
  'contact:create': createContact,
  'contact:update': updateContact,
  'nsset:create': createNsset,
  'nsset:update': updateNsset,
  'keyset:create': createKeyset,
  'keyset:update': updateKeyset,
  'extcommand/creditInfo': creditInfo,
  'extcommand/sendAuthInfo': sendAuthInfo,
  'extcommand/test': test,
  ...listHandlers,
};
