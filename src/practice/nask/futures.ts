import { isEnumName } from '../../dialects/nask/domain-names';
import { period } from '../../dialects/nask/rules/period';
import type { XmlElement } from '../../xml/element';
import { tag } from '../../xml/markup';
import { noteUpdate } from '../core/access';
import { Refusal, type Answer } from '../core/answer';
import { addMonths } from '../core/clock';
import { payloadTag } from '../core/envelope';
import { required } from '../core/fields';
import { historyTags, utcTime } from '../core/history';
import { enforce } from '../core/violations';
import { authInfoTag, newAuthInfo, ownContactId, verifyAuthInfo, verifyMay } from './access';
import { checkAnswer, creationTag, renewalTag } from './answers';
import { charge } from './billing';
import { nameObjection } from './domain-create';
import { daysUntil } from './domain-renew';
import { refusal } from './refusals';
import { roidOf, type Future, type NaskRequest } from './state';

const YEARS = 3;

function objectionTo(name: XmlElement, request: NaskRequest): Refusal | undefined {
  const { futures, domains } = request.state;
  if (isEnumName(name.value)) return new Refusal(2306, { text: 'There are no futures for ENUM names.', element: name });
  if (futures.find(name.value)) return refusal('futureExists', name);
  const domain = domains.find(name.value);
  if (!domain) return nameObjection(name, request) ?? refusal('noDomainForFuture', name);
  if (!domain.measures?.has('blockade')) return undefined;
  return new Refusal(2304, { text: 'The registry has blocked the domain.', element: name });
}

export function checkFutures(request: NaskRequest): Answer {
  return checkAnswer('future', request, (name) => objectionTo(name, request));
}

export function createFuture(request: NaskRequest): Answer {
  const { registry, state, registrar, payload } = request;
  const name = required(payload, 'name');
  const objection = objectionTo(name, request);
  if (objection) throw objection;
  enforce(period, 2004, request);
  const registrant = ownContactId(required(payload, 'registrant'), request);
  const authInfo = newAuthInfo('future', required(payload, 'authInfo'), state);
  charge(request, { service: 'FUTURE', quantity: YEARS, name: name.value });
  const object = registry.newObject(name.value.toLowerCase(), registrar.id, authInfo);
  const future = state.futures.add({ ...object, registrant, expires: addMonths(object.created, YEARS * 12) });
  return { data: creationTag(registry.dialect, 'future', future) };
}

/** Info and transfer give a reason for a missing future; the other commands give none. */
export function existingFuture({ state, payload }: NaskRequest): Future {
  const name = required(payload, 'name');
  const future = state.futures.find(name.value);
  if (!future) throw refusal('noSuchFuture', name);
  return future;
}

export function showFuture(request: NaskRequest): Answer {
  const { registry, state, registrar, payload } = request;
  const future = existingFuture(request);
  const authInfo = payload.child('authInfo');
  const opener = authInfo && verifyAuthInfo('future', future, authInfo, state);
  if (!opener && future.sponsor !== registrar.id) throw refusal('futureAuthInfoMissing');
  const details = [
    tag('future:name', future.id),
    tag('future:roid', roidOf(future)),
    tag('future:registrant', future.registrant),
    historyTags('future', future, utcTime, utcTime(future.expires)),
    authInfoTag('future', future, request, opener),
  ];
  return { data: payloadTag(registry.dialect, 'future:infData', details) };
}

export function updateFuture(request: NaskRequest): Answer {
  const { state, payload } = request;
  const future = state.futures.named(required(payload, 'name'));
  verifyMay('Update', future, request);
  const [registrant, authInfo] = [payload.child('chg', 'registrant'), payload.child('chg', 'authInfo')];
  const changes = {
    registrant: registrant ? ownContactId(registrant, request) : future.registrant,
    authInfo: authInfo ? newAuthInfo('future', authInfo, state, future) : future.authInfo,
  };
  noteUpdate(Object.assign(future, changes), request);
  return {};
}

export function renewFuture(request: NaskRequest): Answer {
  const { registry, state, payload } = request;
  const future = state.futures.named(required(payload, 'name'));
  verifyMay('Renew', future, request);
  const current = required(payload, 'curExpDate');
  if (daysUntil(current, future.expires) !== 0) {
    throw new Refusal(2004, {
      text: 'This is not the future’s expiry date. Read it with future:info.',
      element: current,
    });
  }
  enforce(period, 2004, request);
  charge(request, { service: 'FUTURE', quantity: YEARS, name: future.id });
  future.expires = addMonths(future.expires, YEARS * 12);
  noteUpdate(future, request);
  return { data: renewalTag(registry.dialect, 'future', future.id, future.expires) };
}

export function deleteFuture(request: NaskRequest): Answer {
  const future = request.state.futures.named(required(request.payload, 'name'));
  verifyMay('Delete', future, request);
  request.state.futures.remove(future);
  return {};
}
