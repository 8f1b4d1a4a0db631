import { isUnder } from '../../epp/rules/host-name-syntax';
import type { XmlElement } from '../../xml/element';
import { tag, type Content } from '../../xml/markup';
import { changedList, noteUpdate } from '../core/access';
import { Refusal } from '../core/answer';
import { nameServerNames } from '../core/delegation';
import { extensionOf, isTrue, required, textOf } from '../core/fields';
import { parentOf, type HostAddress } from '../core/hosts';
import { listRefusal } from './access';
import { addressesToStore } from './hosts';
import type { Domain, FicoraRequest, SignerRecord } from './state';

const MOST_NAME_SERVERS = 10;

/** A change of name servers that has been checked, and not yet made. */
export interface Delegation {
  readonly nameServers: string[];
  /** Hosts to be made, or given new addresses. */
  readonly glue: ReadonlyMap<string, HostAddress[]>;
}

/** A name server that is no host yet becomes one, under the rules of `host:create`. */
export function planDelegation(
  request: FicoraRequest,
  domain: Domain,
  kept: readonly string[],
  lists: { add: XmlElement | undefined; rem?: XmlElement },
): Delegation {
  const { state, registrar } = request;
  const [add, rem] = [nameServerNames(lists.add), nameServerNames(lists.rem)];
  const read = ({ value }: XmlElement): string => value.toLowerCase();
  const nameServers = changedList(kept, { add, rem, read, keyOf: String, refusal: listRefusal });
  if (nameServers.length > MOST_NAME_SERVERS) {
    throw new Refusal(2306, { text: `A domain has at most ${MOST_NAME_SERVERS} name servers.` });
  }
  const glue = new Map<string, HostAddress[]>();
  for (const element of add) {
    const name = read(element);
    const given = element.parent?.all('hostAddr') ?? [];
    const parent = isUnder(name, domain.id) ? { ...domain, nameServers } : parentOf(name, state.domains);
    const readdresses = given.length > 0 && parent?.sponsor === registrar.id;
    if (!state.hosts.find(name) || readdresses) glue.set(name, addressesToStore(request, name, given, parent));
  }
  return { nameServers, glue };
}

export function delegate(request: FicoraRequest, domain: Domain, { nameServers, glue }: Delegation): void {
  const { registry, state, registrar } = request;
  domain.nameServers = nameServers;
  for (const [name, addresses] of glue) {
    const host = state.hosts.find(name);
    if (host) noteUpdate(Object.assign(host, { addresses }), request);
    else state.hosts.add({ ...registry.newObject(name, registrar.id), addresses });
  }
}

export function changeNameServers(request: FicoraRequest, domain: Domain): void {
  const { payload } = request;
  const lists = { add: payload.child('add', 'ns'), rem: payload.child('rem', 'ns') };
  delegate(request, domain, planDelegation(request, domain, domain.nameServers, lists));
  if (domain.nameServers.length === 0) domain.dsRecords = [];
}

export function changeDsRecords({ command }: FicoraRequest, domain: Domain): void {
  const update = extensionOf(command, 'secDNS');
  const add = update?.all('add', 'dsData') ?? [];
  domain.dsRecords = isTrue(textOf(update, 'rem', 'all'))
    ? changedDsRecords([], add)
    : changedDsRecords(domain.dsRecords, add, update?.all('rem', 'dsData'));
}

export function changedDsRecords(kept: SignerRecord[], add: XmlElement[], rem: XmlElement[] = []): SignerRecord[] {
  const keyOf = ({ keyTag, alg, digestType, digest }: SignerRecord): string => [keyTag, alg, digestType, digest].join();
  return changedList(kept, { add, rem, read: readDsRecord, keyOf, refusal: listRefusal });
}

function readDsRecord(ds: XmlElement): SignerRecord {
  const numberIn = (local: string): number => Number(required(ds, local).value);
  const keyFields = ds.child('keyData')?.children.map(({ local, value }) => tag(local, value));
  return {
    keyTag: numberIn('keyTag'),
    alg: numberIn('alg'),
    digestType: numberIn('digestType'),
    digest: required(ds, 'digest').value.toUpperCase(),
    keyData: keyFields && tag('keyData', keyFields),
  };
}

/** Without prefixes, as the registry writes its extensions. */
export function dsRecordTag({ keyData, ...fields }: SignerRecord): Content {
  const order = ['keyTag', 'alg', 'digestType', 'digest'] as const;
  return tag(
    'dsData',
    order.map((field) => tag(field, fields[field])),
    keyData,
  );
}
