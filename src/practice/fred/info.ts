import { optionalTag, tag, type Content, type Markup } from '../../xml/markup';
import { payloadTag } from '../core/envelope';
import { historyTags } from '../core/history';
import { addressTag, phoneTag } from '../core/postal';
import { localTime } from './formats';
import { keyName, type Contact, type Domain, type FredObject, type FredRegistry } from './state';
import type { Keyset, Nsset } from './state';
import { mayHideAddress, statusTags } from './statuses';

export function keyTag({ kind, id }: FredObject): Markup {
  return tag(`${kind}:${keyName(kind)}`, id);
}

/** Without `seesAll`, what a contact hides is left out. Only an old release shows a `key`. */
export function infoData(object: FredObject, { dialect, state }: FredRegistry, seesAll = true, key?: string): Markup {
  const { kind, serial } = object;
  const roid = `${kind.charAt(0).toUpperCase()}${String(serial).padStart(10, '0')}-CZ`;
  const history = historyTags(kind, object, localTime, object.kind === 'domain' ? object.expires : undefined);
  const head = [keyTag(object), tag(`${kind}:roid`, roid), statusTags(object, state)];
  return payloadTag(
    dialect,
    `${kind}:infData`,
    head,
    detailsOf(object, seesAll, [history, optionalTag(`${kind}:authInfo`, key)]),
  );
}

export function infoExtension(object: FredObject, { dialect }: FredRegistry, seesAll: boolean): Content {
  if (object.kind === 'domain' && object.validation) {
    const { until, isPublished } = object.validation;
    const validation = [tag('enumval:valExDate', until), tag('enumval:publish', Number(isPublished))];
    return payloadTag(dialect, 'enumval:infData', validation);
  }
  if (object.kind !== 'contact' || !object.mailingAddress) return undefined;
  const mailing = tag('extra-addr:mailing', addressTag(object.mailingAddress, 'extra-addr'));
  return (seesAll || publicItems(object).includes('addr')) && payloadTag(dialect, 'extra-addr:infData', mailing);
}

function detailsOf(object: FredObject, seesAll: boolean, history: Content): Content {
  if (object.kind === 'domain') return domainDetails(object, history);
  if (object.kind === 'contact') return contactDetails(object, seesAll, history);
  return object.kind === 'nsset' ? nssetDetails(object, history) : keysetDetails(object, history);
}

function each(name: string, values: readonly string[]): Content {
  return values.map((value) => tag(name, value));
}

function domainDetails(domain: Domain, history: Content): Content {
  return [
    tag('domain:registrant', domain.registrant),
    each('domain:admin', domain.admins),
    optionalTag('domain:nsset', domain.nsset),
    optionalTag('domain:keyset', domain.keyset),
    history,
  ];
}

/** An address is public again as soon as the contact may no longer hide it. */
function publicItems(contact: Contact): string[] {
  return mayHideAddress(contact) ? contact.disclosed : [...new Set(['addr', ...contact.disclosed])];
}

function contactDetails(contact: Contact, seesAll: boolean, history: Content): Content {
  const disclosed = publicItems(contact);
  const shows = (item: string): boolean => seesAll || disclosed.includes(item);
  const { name, organisation, address } = contact.postalInfo;
  const names = [tag('contact:name', name), optionalTag('contact:org', organisation)];
  const flags = disclosed.map((item) => tag(`contact:${item}`));
  return [
    tag('contact:postalInfo', names, shows('addr') && addressTag(address)),
    shows('voice') && phoneTag('contact:voice', contact.voice),
    shows('fax') && phoneTag('contact:fax', contact.fax),
    shows('email') && tag('contact:email', contact.email),
    history,
    tag('contact:disclose', flags).with({ flag: 1 }),
    shows('vat') && optionalTag('contact:vat', contact.vat),
    shows('ident') && optionalTag('contact:ident', contact.ident?.value)?.with({ type: contact.ident?.type }),
    shows('notifyEmail') && optionalTag('contact:notifyEmail', contact.notifyEmail),
  ];
}

function nssetDetails(nsset: Nsset, history: Content): Content {
  return [
    history,
    nsset.servers.map(({ name, addresses }) => tag('nsset:ns', tag('nsset:name', name), each('nsset:addr', addresses))),
    each('nsset:tech', nsset.techs),
    tag('nsset:reportlevel', nsset.reportLevel),
  ];
}

const KEY_FIELDS = ['flags', 'protocol', 'alg', 'pubKey'] as const;

function keysetDetails(keyset: Keyset, history: Content): Content {
  const keys = keyset.dnsKeys.map((key) => KEY_FIELDS.map((field) => tag(`keyset:${field}`, key[field])));
  return [history, keys.map((fields) => tag('keyset:dnskey', fields)), each('keyset:tech', keyset.techs)];
}
