import type { XmlElement } from '../../xml/element';
import { verifyNotProhibited, verifySponsor, type Operation } from '../core/access';
import { Refusal } from '../core/answer';
import { opensWith } from '../core/objects';
import { contactIdsOf, domainsUsing, pendingStatusOf, roidOf } from './state';
import type { Contact, Host, IetfObject, IetfRequest, Transferable } from './state';

/** A refusal whose reason points at the name or id that the command is about. */
export function refusalOf(code: number, text: string, { payload }: IetfRequest): Refusal {
  return new Refusal(code, { text, element: payload.children[0] });
}

export function verifyOwn(object: IetfObject, request: IetfRequest): void {
  const text = `Another registrar sponsors this ${object.kind}.`;
  verifySponsor(object, request, { text, element: request.payload.children[0] });
}

export function verifyStatusAllows(object: IetfObject, operation: Operation, request: IetfRequest): void {
  const pending = pendingStatusOf(object);
  if (pending) throw refusalOf(2304, `The object has the status ${pending}.`, request);
  verifyNotProhibited(object, operation, request.payload);
}

export function verifyMay(operation: Operation, object: IetfObject, request: IetfRequest): void {
  verifyOwn(object, request);
  verifyStatusAllows(object, operation, request);
}

export function verifyUnlinked(object: Contact | Host, request: IetfRequest): void {
  if (domainsUsing(object, request.state).length === 0) return;
  throw refusalOf(2305, `A domain uses this ${object.kind}. Take it off every domain first.`, request);
}

/** False without an authInfo, and 2202 for a wrong one. With a roid, it is that of one of a domain's contacts. */
export function presentsAuthInfo(object: Transferable, { state, payload }: IetfRequest): boolean {
  const password = passwordIn(payload);
  if (!password) return false;
  const roid = password.attributeValue('roid') ?? roidOf(object);
  const contacts = object.kind === 'domain' ? contactIdsOf(object).map((id) => state.contacts.find(id)) : [];
  const owner = [object, ...contacts].find((candidate) => candidate && roidOf(candidate) === roid);
  if (opensWith(owner, password.value)) return true;
  throw new Refusal(2202);
}

/** An empty `pw`, like `domain:null`, leaves the object without an authInfo. */
export function authInfoIn(parent: XmlElement | undefined, current?: string): string | undefined {
  return parent?.child('authInfo') ? passwordIn(parent)?.value || undefined : current;
}

function passwordIn(parent: XmlElement): XmlElement | undefined {
  const element = parent.child('authInfo', 'ext');
  if (element) throw new Refusal(2102, { text: 'Only a pw is taken as authInfo.', element, withholdsValue: true });
  return parent.child('authInfo', 'pw');
}

export function listRefusal(element: XmlElement, fault: 'present' | 'absent'): Refusal {
  const text = fault === 'present' ? 'The object has this already.' : 'The object does not have this.';
  return new Refusal(2306, { text, element });
}
