import type { XmlElement } from '../../xml/element';
import { tag, type Content } from '../../xml/markup';
import { verifyNotProhibited, verifySponsor, type Operation } from '../core/access';
import { Refusal } from '../core/answer';
import { required } from '../core/fields';
import { opensWith, type RegistryObject } from '../core/objects';
import { refusal } from './refusals';
import { isPendingTransfer, roidOf, type NaskRequest, type NaskState, type Transferable } from './state';

export type Kind = 'domain' | 'future' | 'contact';

export function verifyOwn(object: RegistryObject, request: NaskRequest): void {
  verifySponsor(object, request, refusal('notPermitted').answer.reason);
}

export function verifyNotMoving(object: Transferable): void {
  if (isPendingTransfer(object)) throw new Refusal(2304, { text: 'A transfer is pending.' });
}

export function verifyMay(operation: Operation, object: Transferable, request: NaskRequest): void {
  verifyOwn(object, request);
  verifyNotProhibited(object, operation, request.payload);
  verifyNotMoving(object);
}

/** The id of a contact that the registrar may put on a domain or future. */
export function ownContactId(element: XmlElement, request: NaskRequest): string {
  const contact = request.state.contacts.find(element.value);
  if (!contact) throw refusal('noSuchContact', element);
  verifyOwn(contact, request);
  return contact.id;
}

export function passwordIn(authInfo: XmlElement): XmlElement {
  if (authInfo.child('ext')) throw new Refusal(2102, { text: `Give the authInfo as ${authInfo.qualify('pw')}.` });
  return required(authInfo, 'pw');
}

/** No two objects of a kind share an authInfo. */
export function newAuthInfo(kind: Kind, authInfo: XmlElement, state: NaskState, owner?: RegistryObject): string {
  const password = passwordIn(authInfo);
  const isInUse = state[`${kind}s`].all().some((other) => other !== owner && opensWith(other, password.value));
  if (isInUse) throw refusal(`${kind}AuthInfoInUse`, password);
  return password.value;
}

/**
 * Returns the object whose password was given. A roid names another than `object`: the registrant of a domain or
 * future, or a domain that a contact holds.
 */
export function verifyAuthInfo(
  kind: Kind,
  object: Transferable,
  authInfo: XmlElement,
  state: NaskState,
): RegistryObject {
  const password = passwordIn(authInfo);
  const related: RegistryObject[] =
    kind === 'contact'
      ? state.domains.all().filter(({ registrant }) => registrant === object.id)
      : state.contacts.all().filter(({ id }) => id === object.registrant);
  const roid = password.attributeValue('roid') ?? roidOf(object);
  const owner = [object, ...related].find((candidate) => roidOf(candidate) === roid);
  if (owner && opensWith(owner, password.value)) return owner;
  throw kind === 'domain' ? refusal('wrongDomainAuthInfo') : new Refusal(2202);
}

/** Only for those who have it anyway: the sponsor, and whoever has just given it. */
export function authInfoTag(
  kind: Kind,
  object: RegistryObject,
  request: NaskRequest,
  opener?: RegistryObject,
): Content {
  const isKnown = object.sponsor === request.registrar.id || opener === object;
  return isKnown && tag(`${kind}:authInfo`, tag(`${kind}:pw`, object.authInfo));
}
