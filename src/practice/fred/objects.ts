import { domainNameFault } from '../../dialects/fred/rules/fred-domain-name';
import { strongKey } from '../../secrets/strong-key';
import { optionalTag, tag, type Content } from '../../xml/markup';
import { verifyNotProhibited, verifySponsor, type Operation } from '../core/access';
import { Refusal, type Answer } from '../core/answer';
import { payloadTag } from '../core/envelope';
import { extensionOf, required, textOf } from '../core/fields';
import type { ObjectStore } from '../core/objects';
import { auctionObstacle } from './auctions';
import { checkNewAuthInfo, keepsPlainKeys, setAuthInfo, verifyAuthInfo } from './auth-info';
import { localTime, transactionId } from './formats';
import { infoData, infoExtension, keyTag } from './info';
import { domainsOf, isProtected, linkedObjects, noteLinks, removeObject } from './links';
import { announceTransfer, carryOutUpdate } from './messages';
import { Faults, REASONS, refusal, verifyLacks } from './refusals';
import { keyName, newObject, storeOf, zoneOf } from './state';
import type { Common, FredObject, FredRequest, FredState, Kind } from './state';

// What the four kinds of object have in common.

const NEW_HANDLE = /^(?=.{1,30}$)[a-z\d](?:-?[a-z\d])*$/i;

/** Why an id that nothing has cannot be given to a new object. */
function objectionTo(kind: Kind, id: string, state: FredState): keyof typeof REASONS | undefined {
  if (kind !== 'domain') return isProtected(kind, id, state) ? 'protectedHandle' : undefined;
  if (domainNameFault(id)) return 'badDomainName';
  return zoneOf(id) ? undefined : 'foreignZone';
}

function checkReason(kind: Kind, given: string, state: FredState): string | undefined {
  const store = storeOf(state, kind);
  if (store.find(given)) return 'Registered already';
  const objection = objectionTo(kind, store.canonical(given), state);
  // The full text for a bad name is longer than the 32 characters that a check's reason may have.
  if (objection === 'badDomainName' || (kind !== 'domain' && !NEW_HANDLE.test(given))) return 'An invalid format';
  return objection && REASONS[objection][1];
}

export function checkObjects(kind: Kind, { registry, state, command, payload }: FredRequest): Answer {
  const bidder = textOf(extensionOf(command, 'auction'), 'registrant');
  const verdicts = payload.all(keyName(kind)).map(({ local, value }) => {
    const reason =
      checkReason(kind, value, state) ??
      (kind === 'domain' ? auctionObstacle(state.domain.canonical(value), bidder, state) : undefined);
    const key = tag(`${kind}:${local}`, value).with({ avail: reason ? 0 : 1 });
    return tag(`${kind}:cd`, key, optionalTag(`${kind}:reason`, reason));
  });
  return { data: payloadTag(registry.dialect, `${kind}:chkData`, verdicts) };
}

/** The id that a create asks for, if it is free, and what is wrong with the command so far. */
export function beginCreate(kind: Kind, { state, payload }: FredRequest): { id: string; faults: Faults } {
  const element = required(payload, keyName(kind));
  const id = storeOf(state, kind).canonical(element.value);
  if (storeOf(state, kind).find(id)) throw new Refusal(2302);
  const objection = objectionTo(kind, id, state);
  if (objection) throw refusal(objection, element);
  const obstacle = kind === 'domain' && auctionObstacle(id, textOf(payload, 'registrant'), state);
  if (obstacle) throw new Refusal(2306, { text: obstacle, element });
  const faults = new Faults();
  checkNewAuthInfo(payload, faults, state);
  return { id, faults };
}

export function commonPart<K extends Kind>(kind: K, id: string, request: FredRequest): Common<K> {
  return newObject(request.registry, request.state, kind, id, request.registrar.id);
}

export function finishCreate(object: FredObject, { registry, state, payload }: FredRequest, more?: Content): Answer {
  if (keepsPlainKeys(state)) setAuthInfo(object, textOf(payload, 'authInfo') ?? strongKey(), object.sponsor, state);
  state.auctions.delete(object.id);
  const { kind, created } = storeOf(state, object.kind).add(object);
  const content = [keyTag(object), tag(`${kind}:crDate`, localTime(created)), more];
  return { data: payloadTag(registry.dialect, `${kind}:creData`, content) };
}

function named<T extends FredObject>(store: ObjectStore<T>, { payload }: FredRequest): T {
  return store.named(payload.child('name') ?? required(payload, 'id'));
}

function verifyStatuses(object: FredObject, operation: Operation, { payload }: FredRequest): void {
  verifyNotProhibited(object, operation, payload);
  if (operation === 'Delete') verifyNotProhibited(object, 'Update', payload);
  verifyLacks(object.statuses, 'deleteCandidate', payload.children[0]);
}

/** The object that the command names, if the registrar may do this to it. */
export function ownObject<T extends FredObject>(store: ObjectStore<T>, operation: Operation, request: FredRequest): T {
  const object = sponsored(store, request);
  verifyStatuses(object, operation, request);
  return object;
}

function sponsored<T extends FredObject>(store: ObjectStore<T>, request: FredRequest): T {
  const object = named(store, request);
  verifySponsor(object, request, { text: REASONS.notSponsor[1], element: request.payload.children[0] });
  return object;
}

export function finishUpdate<T extends FredObject>(
  object: T,
  changes: Partial<T>,
  request: FredRequest,
  faults: Faults,
): Answer {
  const { registry, state, registrar, payload } = request;
  checkNewAuthInfo(payload, faults, state);
  faults.verifyNone();
  noteLinks(state);
  const authInfo = payload.child('chg', 'authInfo');
  if (authInfo) setAuthInfo(object, authInfo.value, registrar.id, state);
  carryOutUpdate(registry, object, {
    updater: registrar.id,
    transactionId: transactionId(registry.currentTransaction),
    apply: () => Object.assign(object, changes),
  });
  return {};
}

/** Any registrar may read any object, but for what a contact hides. */
export function showObject(kind: Kind, request: FredRequest): Answer {
  const { registry, state, registrar, payload } = request;
  const object = named(storeOf(state, kind), request);
  const authInfo = textOf(payload, 'authInfo');
  if (authInfo) verifyAuthInfo(object, authInfo, state);
  const concerned = [object, ...(kind === 'contact' ? domainsOf(object.id, state) : [])];
  const seesAll = authInfo !== undefined || concerned.some(({ sponsor }) => sponsor === registrar.id);
  const key =
    keepsPlainKeys(state) && object.sponsor === registrar.id ? object.keys.get(registrar.id)?.value : undefined;
  return { data: infoData(object, registry, seesAll, key), extension: infoExtension(object, registry, seesAll) };
}

export function deleteObject(kind: Kind, request: FredRequest): Answer {
  const { state } = request;
  const object = sponsored(storeOf(state, kind), request);
  const isLinked = linkedObjects(state).has(object);
  // A contact's links are looked at before its statuses, and a set's after them.
  if (!isLinked || kind !== 'contact') verifyStatuses(object, 'Delete', request);
  if (isLinked) throw new Refusal(2305);
  noteLinks(state);
  removeObject(object, state);
  return {};
}

/** Takes effect at once, and moves nothing that the object refers to. */
export function transferObject(kind: Kind, request: FredRequest): Answer {
  const { registry, state, registrar, payload } = request;
  const object = named(storeOf(state, kind), request);
  const loser = object.sponsor;
  if (loser === registrar.id) throw new Refusal(2106);
  verifyStatuses(object, 'Transfer', request);
  verifyAuthInfo(object, textOf(payload, 'authInfo') ?? '', state);
  Object.assign(object, { sponsor: registrar.id, transferred: registry.clock.now(), lastUsed: state.today });
  object.keys.clear();
  if (keepsPlainKeys(state)) setAuthInfo(object, strongKey(), registrar.id, state);
  announceTransfer(registry, object, loser, state.today);
  return {};
}
