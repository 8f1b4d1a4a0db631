import { domainNameFault, isInZone } from '../../dialects/nask/names';
import type { XmlElement } from '../../xml/element';
import { optionalTag, tag } from '../../xml/markup';
import { Refusal, type Answer } from '../core/answer';
import { addMonths } from '../core/clock';
import { dsDataTags, readDsRecords } from '../core/delegation';
import { payloadTag } from '../core/envelope';
import { extensionOf, firstRepeat, monthsOf, required, textOf } from '../core/fields';
import { historyTags, utcTime } from '../core/history';
import { opensWith, statusesOf } from '../core/objects';
import { refusal } from './refusals';
import { roidOf, type Domain, type NaskRequest, type NaskState } from './state';

function objectionTo(name: XmlElement, { domains }: NaskState): Refusal | undefined {
  if (domainNameFault(name.value)) {
    return new Refusal(2005, { text: 'This is not a valid domain name.', element: name });
  }
  if (!isInZone(name.value)) return refusal('foreignZone', name);
  return domains.find(name.value) && refusal('domainRegistered', name);
}

/** The reason is a diagnostic code, not prose. */
export function checkDomains({ registry, state, payload }: NaskRequest): Answer {
  const verdicts = payload.all('name').map((name) => {
    const objection = objectionTo(name, state);
    return tag(
      'domain:cd',
      tag('domain:name', name.value).with({ avail: String(!objection) }),
      optionalTag('domain:reason', objection?.answer.reason?.code)?.with({ lang: 'en' }),
    );
  });
  return { data: payloadTag(registry.dialect, 'domain:chkData', verdicts) };
}

export function createDomain(request: NaskRequest): Answer {
  const { registry, state, registrar, command, payload } = request;
  const extdom = extensionOf(command, 'extdom');
  if (extdom?.child('book') ?? extdom?.child('taste')) {
    throw new Refusal(2101, { text: 'The practice registry does not reserve or taste names.' });
  }
  const name = required(payload, 'name');
  const objection = objectionTo(name, state);
  if (objection) throw objection;
  const months = registrationMonths(payload.child('period'));
  verifyContacts(request);
  verifyNameServers(payload.all('ns'));
  const password = required(required(payload, 'authInfo'), 'pw');
  if (state.domains.all().some((other) => opensWith(other, password.value))) {
    throw refusal('domainAuthInfoInUse', password);
  }
  const object = registry.newObject(name.value.toLowerCase(), registrar.id, password.value);
  const domain = state.domains.add({
    ...object,
    expires: addMonths(object.created, months),
    registrant: required(payload, 'registrant').value,
    contacts: payload.all('contact').map((contact) => ({ type: contact.attributeValue('type'), id: contact.value })),
    nameServers: payload.all('ns').map(({ value }) => value.toLowerCase()),
    dsRecords: readDsRecords(extensionOf(command, 'secDNS')),
  });
  const dates = [tag('domain:crDate', utcTime(domain.created)), tag('domain:exDate', utcTime(domain.expires))];
  return { data: payloadTag(registry.dialect, 'domain:creData', tag('domain:name', domain.id), dates) };
}

function registrationMonths(period: XmlElement | undefined): number {
  const months = period ? monthsOf(period) : 12;
  if (months % 12 === 0 && months <= 120) return months;
  throw new Refusal(2004, { text: 'The period is 1 to 10 whole years.', element: period });
}

function verifyContacts({ state, registrar, payload }: NaskRequest): void {
  for (const element of [required(payload, 'registrant'), ...payload.all('contact')]) {
    const contact = state.contacts.find(element.value);
    if (!contact) throw refusal('noSuchContact', element);
    if (contact.sponsor !== registrar.id) throw refusal('notPermitted', element);
  }
}

function verifyNameServers(servers: readonly XmlElement[]): void {
  const repeat = firstRepeat(servers);
  if (repeat) throw refusal('nameServerRepeated', repeat);
  if (servers.length === 1) throw refusal('tooFewNameServers');
}

export function showDomain(request: NaskRequest): Answer {
  const { registry, state, registrar, payload } = request;
  const { dialect } = registry;
  const name = required(payload, 'name');
  const domain = state.domains.named(name);
  if (domain.sponsor !== registrar.id) verifyAuthInfo(request, domain);
  const statuses = statusesOf(domain, { inactive: domain.nameServers.length === 0 });
  const showsDelegation = ['all', 'del'].includes(name.attributeValue('hosts') ?? 'all');
  const details = [
    tag('domain:name', domain.id),
    tag('domain:roid', roidOf(domain)),
    statuses.map((s) => tag('domain:status').with({ s, lang: 'en' })),
    tag('domain:registrant', domain.registrant),
    domain.contacts.map(({ type, id }) => tag('domain:contact', id).with({ type })),
    showsDelegation && domain.nameServers.map((server) => tag('domain:ns', server)),
    historyTags('domain', domain, utcTime, utcTime(domain.expires)),
    domain.sponsor === registrar.id && tag('domain:authInfo', tag('domain:pw', domain.authInfo)),
  ];
  return {
    data: payloadTag(dialect, 'domain:infData', details),
    extension: domain.dsRecords.length > 0 && payloadTag(dialect, 'secDNS:infData', dsDataTags(domain.dsRecords)),
  };
}

/** With the registrant's roid, the password is the registrant's. */
function verifyAuthInfo({ state, payload }: NaskRequest, domain: Domain): void {
  const password = textOf(payload, 'authInfo', 'pw');
  if (!password) throw refusal('notPermitted');
  const roid = payload.child('authInfo', 'pw')?.attributeValue('roid') ?? roidOf(domain);
  const owner = [domain, state.contacts.find(domain.registrant)].find((object) => object && roidOf(object) === roid);
  if (!opensWith(owner, password)) throw refusal('wrongDomainAuthInfo');
}
