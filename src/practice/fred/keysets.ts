import { KEY_FLAGS, NOT_BASE64, REFUSED_ALGORITHMS } from '../../dialects/fred/rules/fred-dnskey';
import type { XmlElement } from '../../xml/element';
import type { Answer } from '../core/answer';
import { textOf } from '../core/fields';
import { additionsIn, editedList, editedTechs, type ListRules } from './edits';
import { beginCreate, commonPart, finishCreate, finishUpdate, ownObject } from './objects';
import { Faults } from './refusals';
import type { DnsKey, FredRequest, Keyset } from './state';

const MOST_KEYS = 10;

const KEYS: ListRules<DnsKey> = {
  added: 'dnskey',
  removed: 'dnskey',
  quoted: 'pubKey',
  read: (key) => ({
    flags: Number(textOf(key, 'flags')),
    protocol: Number(textOf(key, 'protocol')),
    alg: Number(textOf(key, 'alg')),
    pubKey: textOf(key, 'pubKey')?.replace(/\s/g, '') ?? '',
  }),
  keyOf: ({ flags, protocol, alg, pubKey }) => `${flags} ${protocol} ${alg} ${pubKey}`,
  reasons: { repeated: 'repeatedKey', present: 'keyPresent', absent: 'keyAbsent' },
};

type Details = Pick<Keyset, 'dnsKeys' | 'techs'>;

export function createKeyset(request: FredRequest): Answer {
  const { id, faults } = beginCreate('keyset', request);
  const details = edited({ dnsKeys: [], techs: [] }, request, faults);
  faults.verifyNone();
  return finishCreate({ ...commonPart('keyset', id, request), ...details }, request);
}

export function updateKeyset(request: FredRequest): Answer {
  const keyset = ownObject(request.state.keyset, 'Update', request);
  const faults = new Faults();
  return finishUpdate<Keyset>(keyset, edited(keyset, request, faults), request, faults);
}

function edited(current: Details, request: FredRequest, faults: Faults): Details {
  const { payload } = request;
  for (const key of additionsIn(payload, 'dnskey')) checkKey(key, faults);
  const dnsKeys = editedList(current.dnsKeys, payload, KEYS, faults);
  if (dnsKeys.length === 0) faults.add('lastKey', payload.child('id'));
  if (dnsKeys.length > MOST_KEYS) faults.add('tooManyKeys', payload.child('id'));
  return { dnsKeys, techs: editedTechs(current.techs, request, faults) };
}

function checkKey(key: XmlElement, faults: Faults): void {
  const { flags, protocol, alg, pubKey } = KEYS.read(key);
  if (!KEY_FLAGS.includes(flags)) faults.add('badFlags', key.child('flags'));
  if (protocol !== 3) faults.add('badProtocol', key.child('protocol'));
  if (REFUSED_ALGORITHMS.includes(alg)) faults.add('badAlgorithm', key.child('alg'));
  if (NOT_BASE64.test(pubKey)) faults.add('badKeyCharacter', key.child('pubKey'));
}
