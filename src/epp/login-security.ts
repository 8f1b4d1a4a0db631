import { visible } from '../text/phrases';
import type { XmlElement } from '../xml/element';

/** RFC 8807. */
export const LOGIN_SECURITY = 'urn:ietf:params:xml:ns:epp:loginSec-1.0';
/** Stands in `pw` and `newPW` for a password that is in the extension. */
export const PLACEHOLDER = '[LOGIN-SECURITY]';

const SUBJECTS = new Map([
  ['password', 'the password'],
  ['certificate', 'the client certificate'],
  ['cipher', 'the cipher'],
  ['tlsProtocol', 'the TLS version'],
  ['newPW', 'the new password'],
]);

/** What a login gives as `pw` or `newPW`, wherever it stands. Never the placeholder. */
export function passwordIn(login: XmlElement | undefined, local: 'pw' | 'newPW'): string | undefined {
  const plain = login?.child(local)?.value;
  const extension = login?.parent?.all('extension', 'loginSec').find(({ namespace }) => namespace === LOGIN_SECURITY);
  const password = plain === PLACEHOLDER ? extension?.child(local)?.value : plain;
  return password && password !== PLACEHOLDER ? password : undefined;
}

export function securityEvents(root: XmlElement | undefined): XmlElement[] {
  return (
    root
      ?.all('response', 'extension', 'loginSecData', 'event')
      .filter(({ namespace }) => namespace === LOGIN_SECURITY) ?? []
  );
}

export function describeEvent(event: XmlElement): string {
  const [type = '', level, exDate, name, value] = ['type', 'level', 'exDate', 'name', 'value'].map((key) =>
    event.attributeValue(key),
  );
  const subject = SUBJECTS.get(type) ?? name ?? 'this login';
  const date = exDate && `, which ${level === 'error' ? 'expired' : 'expires'} on ${exDate.slice(0, 10)}`;
  const words = event.value.replace(/\s+/g, ' ').replace(/\.$/, '').slice(0, 300);
  const verb = level === 'error' ? 'objects to' : 'warns about';
  return visible(`The registry ${verb} ${subject}${value ? ` (${value})` : ''}${date ?? ''}${words && `: ${words}`}.`);
}
