import { daysAfter } from '../../dialects/fred/rules/calendar';
import { strongKey } from '../../secrets/strong-key';
import type { XmlElement } from '../../xml/element';
import { tag } from '../../xml/markup';
import { Refusal, type Answer } from '../core/answer';
import { payloadTag } from '../core/envelope';
import { contactsOf } from './links';
import { verifyLacks, type Faults } from './refusals';
import { SYSTEM_REGISTRAR, type FredObject, type FredRequest, type FredState } from './state';

const LIFETIME_DAYS = 14;
const LEAST_LENGTH = 8;
const LONGEST_EMAIL_LIST = 320;

/** The object's own authInfo will do, and so will that of one of its contacts. */
export function verifyAuthInfo(object: FredObject, given: string, state: FredState): void {
  const keys = [object, ...contactsOf(object, state)].flatMap(({ keys }) => [...keys.values()]);
  if (!keys.some(({ value, lapses }) => value === given && (!lapses || lapses > state.today))) throw new Refusal(2202);
}

/** Before 2.47 every object has a key, which does not lapse and is shown to its sponsor. */
export function keepsPlainKeys({ release }: FredState): boolean {
  return release === '2.46';
}

export function checkNewAuthInfo(payload: XmlElement, faults: Faults, { release }: FredState): void {
  if (release !== '2.48') return;
  const [created, changed] = [payload.child('authInfo'), payload.child('chg', 'authInfo')];
  if (created?.value) faults.add('authInfoInCreate', created);
  if (changed?.value && [...changed.text].length < LEAST_LENGTH) faults.add('shortAuthInfo', changed);
}

/** An empty one clears them all. */
export function setAuthInfo(object: FredObject, value: string, setter: string, state: FredState): void {
  if (value === '') object.keys.clear();
  else
    object.keys.set(setter, {
      value,
      lapses: keepsPlainKeys(state) ? undefined : daysAfter(state.today, LIFETIME_DAYS),
    });
}

/** Any registrar may ask, since the key goes to the object's contacts. */
export function mailAuthInfo(object: FredObject, element: XmlElement, { registry, state }: FredRequest): Answer {
  const { kind, id } = object;
  if (kind !== 'contact') verifyLacks(object.statuses, 'serverTransferProhibited', element);
  const contacts = kind === 'contact' ? [object] : contactsOf(object, state);
  const addresses = [...new Set(contacts.flatMap(({ email }) => email.split(',')))];
  const key = strongKey();
  setAuthInfo(object, key, SYSTEM_REGISTRAR, state);
  const text = `The authInfo of the ${kind} ${id} is ${key}${keepsPlainKeys(state) ? '' : ` and lasts ${LIFETIME_DAYS} days`}.`;
  for (const to of addresses)
    registry.post({ channel: 'mail', to, about: id, subject: `AuthInfo of ${id}`, text, key });
  if (state.release !== '2.48') return {};
  return { data: payloadTag(registry.dialect, `${kind}:sendAuthInfoData`, tag(`${kind}:email`, masked(addresses))) };
}

function masked(addresses: readonly string[]): string {
  const hints = addresses.map((address) => address.replace(/^(.)[^@]*@(.).*$/su, '$1*****@$2*****.*'));
  while (hints.join(',').length > LONGEST_EMAIL_LIST) hints.pop();
  return hints.join(',');
}
