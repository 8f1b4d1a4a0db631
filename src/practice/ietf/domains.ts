import type { XmlElement } from '../../xml/element';
import { optionalTag, tag, type Content } from '../../xml/markup';
import { Refusal, type Answer } from '../core/answer';
import { addMonths } from '../core/clock';
import { dsDataTags, nameServerNames, nameServersTag, readDsRecords, readNameServers } from '../core/delegation';
import { payloadTag } from '../core/envelope';
import { extensionOf, firstRepeat, isHostName, monthsOf, required, textOf } from '../core/fields';
import { historyTags, utcTime } from '../core/history';
import { opensWith, statusesOf } from '../core/objects';
import { contactIdsOf, roidOf, type Domain, type IetfRequest } from './state';

export function checkDomains({ registry, state, payload }: IetfRequest): Answer {
  const verdicts = payload.all('name').map(({ value }) => {
    const reason = isHostName(value) ? state.domains.find(value) && 'In use' : 'Not a valid domain name';
    const name = tag('domain:name', value).with({ avail: reason ? 0 : 1 });
    return tag('domain:cd', name, optionalTag('domain:reason', reason));
  });
  return { data: payloadTag(registry.dialect, 'domain:chkData', verdicts) };
}

export function createDomain(request: IetfRequest): Answer {
  const { registry, state, registrar, command, payload } = request;
  const name = required(payload, 'name');
  verifyServersDiffer(nameServerNames(payload.child('ns')));
  if (state.domains.find(name.value)) throw new Refusal(2302, { text: 'The domain is registered.', element: name });
  const months = registrationMonths(payload.child('period'));
  verifyContactsExist(request);
  const secDns = extensionOf(command, 'secDNS');
  const keyData = secDns?.child('keyData');
  if (keyData) throw new Refusal(2306, { text: 'This registry takes DS data, not key data.', element: keyData });
  const object = registry.newObject(name.value.toLowerCase(), registrar.id, textOf(payload, 'authInfo', 'pw'));
  const domain = state.domains.add({
    ...object,
    expires: addMonths(object.created, months),
    registrant: textOf(payload, 'registrant'),
    contacts: payload.all('contact').map((contact) => ({ type: contact.attributeValue('type'), id: contact.value })),
    nameServers: readNameServers(payload.child('ns')),
    dsRecords: readDsRecords(secDns),
  });
  const dates = [tag('domain:crDate', utcTime(domain.created)), tag('domain:exDate', utcTime(domain.expires))];
  return { data: payloadTag(registry.dialect, 'domain:creData', tag('domain:name', domain.id), dates) };
}

function verifyServersDiffer(servers: readonly XmlElement[]): void {
  const repeat = firstRepeat(servers);
  if (repeat) throw new Refusal(2306, { text: 'The name server is given twice.', element: repeat });
}

function verifyContactsExist({ state, payload }: IetfRequest): void {
  const named = [...payload.all('registrant'), ...payload.all('contact')];
  const element = named.find(({ value }) => !state.contacts.find(value));
  if (element) throw new Refusal(2303, { text: 'There is no such contact. Create it first.', element });
}

function registrationMonths(period: XmlElement | undefined): number {
  const months = period ? monthsOf(period) : 12;
  if (months > 120) throw new Refusal(2004, { text: 'The longest period is 10 years.', element: period });
  return months;
}

/** Another registrar sees the name, roid and sponsor alone, unless it gives the authInfo. */
export function showDomain(request: IetfRequest): Answer {
  const { registry, state, registrar, payload } = request;
  const { dialect } = registry;
  const name = required(payload, 'name');
  const domain = state.domains.named(name);
  const identity = [tag('domain:name', domain.id), tag('domain:roid', roidOf(domain))];
  if (domain.sponsor !== registrar.id && !isAuthorised(request, domain)) {
    return { data: payloadTag(dialect, 'domain:infData', identity, tag('domain:clID', domain.sponsor)) };
  }
  const showsDelegation = ['all', 'del'].includes(name.attributeValue('hosts') ?? 'all');
  return {
    data: payloadTag(dialect, 'domain:infData', identity, detailTags(domain, showsDelegation)),
    extension: domain.dsRecords.length > 0 && payloadTag(dialect, 'secDNS:infData', dsDataTags(domain.dsRecords)),
  };
}

/** With a roid, the password is that of one of the domain's contacts. */
function isAuthorised({ state, payload }: IetfRequest, domain: Domain): boolean {
  const password = payload.child('authInfo', 'pw');
  if (!password) return false;
  const roid = password.attributeValue('roid') ?? roidOf(domain);
  const candidates = [domain, ...contactIdsOf(domain).map((id) => state.contacts.find(id))];
  if (candidates.some((object) => object && roidOf(object) === roid && opensWith(object, password.value))) return true;
  throw new Refusal(2202);
}

function detailTags(domain: Domain, showsDelegation: boolean): Content {
  return [
    statusesOf(domain, { inactive: domain.nameServers.length === 0 }).map((s) => tag('domain:status').with({ s })),
    optionalTag('domain:registrant', domain.registrant),
    domain.contacts.map(({ type, id }) => tag('domain:contact', id).with({ type })),
    showsDelegation && nameServersTag(domain.nameServers),
    historyTags('domain', domain, utcTime, utcTime(domain.expires)),
    domain.authInfo !== undefined && tag('domain:authInfo', tag('domain:pw', domain.authInfo)),
  ];
}
