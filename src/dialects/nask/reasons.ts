import type { XmlElement } from '../../xml/element';

export interface NaskReason {
  /** The result codes that it has been seen under. */
  readonly results: readonly number[];
  readonly meaning: string;
}

/** Those that are known; NASK has more. */
export const NASK_REASONS: Readonly<Record<number, NaskReason>> = {
  4001: { results: [2303], meaning: 'There is no future on this name.' },
  4002: { results: [2302], meaning: 'The name already has a future.' },
  4007: { results: [2202], meaning: 'The future is another registrar’s, so reading it takes its authInfo.' },
  4012: { results: [2306], meaning: 'There is no such domain to put a future on.' },
  4027: { results: [2004], meaning: 'Another future has this authInfo. Choose a new one.' },
  6001: { results: [2201], meaning: 'You may not do this to this object.' },
  6005: { results: [2200], meaning: 'The login or the password is wrong.' },
  7005: { results: [2302], meaning: 'The host already exists.' },
  7017: { results: [2304, 2305], meaning: 'The host is still pendingCreate: its parent domain does not exist yet.' },
  8006: { results: [2003], meaning: 'The contact update is empty.' },
  8038: { results: [2004], meaning: 'Another contact has this authInfo. Choose a new one.' },
  8046: { results: [2308], meaning: 'The contact already has these values, so the update changes nothing.' },
  9002: { results: [2202], meaning: 'The domain’s authInfo is wrong.' },
  9006: { results: [2004], meaning: 'curExpDate is not the domain’s expiry date. Read it with domain:info.' },
  9011: { results: [2303], meaning: 'There is no such contact.' },
  9012: { results: [2308], meaning: 'The domain would have too few name servers. Give at least two.' },
  9017: { results: [2306], meaning: 'NASK does not run this zone.' },
  9020: { results: [2105], meaning: 'The domain was already renewed in this billing period.' },
  9028: { results: [2302], meaning: 'The domain name is taken.' },
  9037: { results: [2305], meaning: 'The domain has hosts under it. Delete them first.' },
  9039: { results: [2003], meaning: 'The domain update is empty.' },
  9041: { results: [2304], meaning: 'The domain is only reserved. Register it first.' },
  9055: { results: [2308], meaning: 'The status is already set.' },
  9057: { results: [2308], meaning: 'The domain already has this name server.' },
  9073: { results: [2304], meaning: 'The domain was deleted, and is in the state DELETE_BLOCKED.' },
  9076: { results: [2304], meaning: 'The domain is registered already.' },
  9095: { results: [2004], meaning: 'Another domain has this authInfo. Choose a new one.' },
  13001: { results: [2001], meaning: 'The XML is malformed, or breaks the schema.' },
};

const TOPICS: Readonly<Record<number, string>> = {
  4: 'a future',
  6: 'the session or your rights',
  7: 'a host',
  8: 'a contact',
  9: 'a domain',
  13: 'syntax',
};

/** Goes by local names, as the server has written `reasonCode` in no namespace. */
export function explainReason({ local, parent, value }: XmlElement): string | undefined {
  const isReason = local === 'reasonCode' || (local === 'reason' && parent?.local === 'cd');
  if (!isReason || !/^\d{4,5}$/.test(value)) return undefined;
  const known = NASK_REASONS[Number(value)];
  if (known) return known.meaning;
  const topic = TOPICS[Math.floor(Number(value) / 1000)];
  return topic && `The meaning of this code is not known. Going by its range, it is probably about ${topic}.`;
}
