import { adviceIn } from '../../../epp/replies/advice';
import type { Failure, Replies } from '../../../epp/replies/reader';
import { onDay } from '../../../epp/replies/words';
import type { XmlElement } from '../../../xml/element';
import { replies as standard } from '../../ietf/replies';
import { readInfo } from '../../ietf/replies/objects';
import { LIST_READERS } from './lists';
import { MESSAGE_READERS } from './messages';

const STATUSES = 'Read the statuses with info; only the registry can lift them.';

const ADVICE = {
  2001: 'FRED checks every frame against its schemas. Use its own namespaces, not the IETF ones, and keep the order of elements.',
  '2004 renew': 'Give a shorter period: a domain can expire at most ten years from today, by default.',
  '2102 login': 'Ask for the language en or cs.',
  '2102 transfer': 'FRED transfers at once, so op="request" is the only operation.',
  2104: 'Ask for your credit with fred:creditInfo. It is kept for each zone apart.',
  2106: 'The object is probably yours already. Read it with info.',
  2202: 'An authInfo lapses, by default after 14 days. Have the registry mail a new one with fred:sendAuthInfo.',
  '2303 create': 'Check the spelling of every handle in the command.',
  2304: STATUSES,
  2305: 'Find what uses the object with fred:domainsByContact, fred:domainsByNsset or their like, and unlink it first.',
  2306: 'See which value the registry names. FRED also gives this code for a contact, nsset or keyset that does not exist, and for a value given twice.',
  '2306 renew':
    'Read the expiry date with info and give it as curExpDate. The period must be a multiple of the zone’s shortest.',
  2501: 'After a login, this means that the session was idle for too long, by default five minutes. Send the command again, on a new connection.',
  '2501 login':
    'Check the client id and the password, and that the registry has the fingerprint of this client certificate on record.',
  2502: 'FRED allows five sessions by default. Close one, or wait about five minutes for an idle one to end.',
};

/** Every contact has an e-mail address. */
export function isWithheld(data: XmlElement): boolean {
  return data.child('postalInfo') !== undefined && !data.child('email');
}

function advise(failure: Failure): string | undefined {
  const { code, request } = failure;
  return code === 2304 && (!request || request.payload?.child('chg', 'disclose'))
    ? `${STATUSES} In a contact update, hiding the address of a contact that is not verified also gives this code.`
    : adviceIn(ADVICE, failure);
}

export const replies: Replies = {
  readers: {
    ...standard.readers,
    ...MESSAGE_READERS,
    ...LIST_READERS,
    'contact:infData': (data, reading) => readInfo(data, reading, isWithheld(data) && 'what it hides is withheld'),
    'enumval:infData': (data) => ({
      summary: onDay(data.child('valExDate'), 'validated until'),
      title: 'ENUM validation',
    }),
  },
  advise,
};
