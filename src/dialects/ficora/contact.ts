import { payloadOf, type RuleSubject } from '../../epp/rule';
import type { XmlElement } from '../../xml/element';

export const HOLDER = '5';
export const PERSON = '0';

const DETAILS = ['id', 'role', 'type', 'postalInfo', 'voice', 'fax', 'email', 'legalemail', 'authInfo', 'disclose'];

/** The manual’s order of children, by the parent’s local name. */
export const FIELD_ORDER: Readonly<Record<string, readonly string[]>> = {
  create: DETAILS,
  update: ['id', 'add', 'rem', 'chg'],
  chg: DETAILS,
  postalInfo: ['isfinnish', 'firstname', 'lastname', 'name', 'org', 'birthDate', 'identity', 'registernumber', 'addr'],
  addr: ['street', 'city', 'sp', 'pc', 'cc'],
};

/** `role`, `type` and `isFinnish` are undefined where they are absent, invalid or not known yet. */
export interface ContactFields {
  /** `contact:create`, or the `contact:chg` of an update. */
  readonly details: XmlElement;
  readonly postalInfo: XmlElement | undefined;
  readonly isCreate: boolean;
  readonly role: string | undefined;
  readonly type: string | undefined;
  readonly isFinnish: boolean | undefined;
}

export function contactOf(command: RuleSubject): ContactFields | undefined {
  const payload = payloadOf(command, 'contact:create', 'contact:update');
  const isCreate = payload?.local === 'create';
  const details = isCreate ? payload : payload?.child('chg');
  if (!details) return undefined;
  const postalInfo = details.child('postalInfo');
  const finnish = codeOf(postalInfo?.child('isfinnish'), /^[01]$/);
  const role = codeOf(details.child('role'), /^[3-5]$/);
  const type = codeOf(details.child('type'), /^[0-7]$/);
  return { details, postalInfo, isCreate, role, type, isFinnish: finnish === undefined ? undefined : finnish === '1' };
}

function codeOf(element: XmlElement | undefined, valid: RegExp): string | undefined {
  return element && !element.unresolved && valid.test(element.value) ? element.value : undefined;
}

/** The child, unless it is empty: an empty field counts as left out. */
export function filled(parent: XmlElement | undefined, local: string): XmlElement | undefined {
  const child = parent?.child(local);
  return child && (child.unresolved || child.value !== '') ? child : undefined;
}
