import type { XmlElement } from '../../xml/element';
import { tag, type Content } from '../../xml/markup';
import { required } from './fields';

export interface NameServer {
  readonly name: string;
  /** Only a `hostAttr` has this. */
  readonly addresses?: readonly { readonly ip: string; readonly address: string }[];
}

export interface DsRecord {
  readonly keyTag: number;
  readonly alg: number;
  readonly digestType: number;
  readonly digest: string;
}

/** The elements that name the servers in an RFC 5731 `domain:ns`. */
export function nameServerNames(ns: XmlElement | undefined): XmlElement[] {
  return ns ? [...ns.all('hostObj'), ...ns.all('hostAttr', 'hostName')] : [];
}

export function nameServersTag(servers: readonly NameServer[]): Content {
  const serverTag = ({ name, addresses }: NameServer): Content => {
    const glue = addresses?.map(({ ip, address }) => tag('domain:hostAddr', address).with({ ip }));
    return glue ? tag('domain:hostAttr', tag('domain:hostName', name), glue) : tag('domain:hostObj', name);
  };
  return servers.length > 0 && tag('domain:ns', servers.map(serverTag));
}

export function readDsRecords(parent: XmlElement | undefined): DsRecord[] {
  return (parent?.all('dsData') ?? []).map(readDsRecord);
}

export function readDsRecord(ds: XmlElement): DsRecord {
  return {
    keyTag: Number(required(ds, 'keyTag').value),
    alg: Number(required(ds, 'alg').value),
    digestType: Number(required(ds, 'digestType').value),
    digest: required(ds, 'digest').value.toUpperCase(),
  };
}

/** `prefix` includes its colon, and may be empty. */
export function dsDataTags(records: readonly DsRecord[], prefix = 'secDNS:'): Content {
  const fields = ['keyTag', 'alg', 'digestType', 'digest'] as const;
  const fieldTags = (record: DsRecord): Content => fields.map((field) => tag(prefix + field, record[field]));
  return records.map((record) => tag(`${prefix}dsData`, fieldTags(record)));
}
