import { contactType, glueMissing } from '../../dialects/ietf/rules/domain-links';
import { tag } from '../../xml/markup';
import { changedStatuses, noteUpdate } from '../core/access';
import { Refusal, type Answer } from '../core/answer';
import { addMonths } from '../core/clock';
import { payloadTag } from '../core/envelope';
import { extensionOf, required } from '../core/fields';
import { utcTime } from '../core/history';
import type { RegistryObject } from '../core/objects';
import { enforce } from '../core/violations';
import { authInfoIn, listRefusal, refusalOf, verifyMay } from './access';
import { charge, extend, monthsIn, verifyNotTooFarAhead } from './billing';
import { restoreDomain } from './deletion';
import { changedDnssec, UNSIGNED } from './dnssec';
import { createAnswer, idTag } from './formats';
import { priceOf } from './policy';
import { changedContacts, changedNameServers, changedRegistrant, type Change } from './references';
import type { Domain, IetfRequest } from './state';

export function blankDomain(object: RegistryObject): Domain {
  return {
    ...object,
    kind: 'domain',
    expires: object.created,
    contacts: [],
    nameServers: [],
    dnssec: UNSIGNED,
    graces: [],
  };
}

export function createDomain(request: IetfRequest): Answer {
  const { registry, state, registrar, payload } = request;
  const name = required(payload, 'name').value.toLowerCase();
  if (state.domains.find(name)) throw refusalOf(2302, 'The domain is registered.', request);
  const months = monthsIn(request);
  const domain = blankDomain(registry.newObject(name, registrar.id));
  Object.assign(domain, changedFields(domain, { add: payload, chg: payload }, request));
  charge(priceOf(domain.id, months), request);
  extend(domain, months, 'addPeriod', domain.created);
  return createAnswer(state.domains.add(domain), request);
}

export function updateDomain(request: IetfRequest): Answer {
  const { state, command, payload } = request;
  const domain = state.domains.named(required(payload, 'name'));
  const restore = extensionOf(command, 'rgp')?.child('restore');
  if (restore) return restoreDomain(domain, restore, request);
  verifyMay('Update', domain, request);
  const change = { add: payload.child('add'), rem: payload.child('rem'), chg: payload.child('chg') };
  const statuses = changedStatuses(domain, payload, listRefusal);
  Object.assign(domain, changedFields(domain, change, request), { statuses });
  noteUpdate(domain, request);
  return {};
}

function changedFields(domain: Domain, change: Change, request: IetfRequest): Partial<Domain> {
  const { state } = request;
  for (const rule of [glueMissing, contactType]) enforce(rule, 2003, request);
  return {
    nameServers: changedNameServers(domain, change, state),
    registrant: changedRegistrant(domain, change.chg, state),
    contacts: changedContacts(domain, change, state),
    authInfo: authInfoIn(change.chg, domain.authInfo),
    dnssec: changedDnssec(domain.dnssec, request),
  };
}

export function renewDomain(request: IetfRequest): Answer {
  const { registry, state, payload } = request;
  const domain = state.domains.named(required(payload, 'name'));
  verifyMay('Renew', domain, request);
  const element = required(payload, 'curExpDate');
  const day = utcTime(domain.expires).slice(0, 10);
  if (!element.value.startsWith(day)) throw new Refusal(2306, { text: `The domain expires on ${day}.`, element });
  const months = monthsIn(request);
  verifyNotTooFarAhead(addMonths(domain.expires, months), request);
  charge(priceOf(domain.id, months), request);
  extend(domain, months, 'renewPeriod', registry.clock.now());
  noteUpdate(domain, request);
  const expires = tag('domain:exDate', utcTime(domain.expires));
  return { data: payloadTag(registry.dialect, 'domain:renData', idTag(domain), expires) };
}
