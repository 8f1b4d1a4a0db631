import { isFiDomain } from '../../dialects/ficora/rules/ficora-domain-name';
import type { XmlElement } from '../../xml/element';
import { optionalTag, tag, type Content } from '../../xml/markup';
import { Refusal, type Answer } from '../core/answer';
import { addMonths } from '../core/clock';
import { dsDataTags, nameServerNames, nameServersTag, readDsRecords, readNameServers } from '../core/delegation';
import { extensionOf, isHostName, monthsOf, required, textOf } from '../core/fields';
import { localTime, NO_DATE } from './formats';
import { ROLE, type Domain, type FicoraRequest } from './state';

export function checkDomains({ state, payload }: FicoraRequest): Answer {
  const verdicts = payload.all('name').map(({ value }) => {
    const reason = isFiDomain(value) ? state.domains.find(value) && 'In use' : 'Invalid domain name';
    const name = tag('domain:name', value).with({ avail: reason ? 0 : 1 });
    return tag('domain:cd', name, optionalTag('domain:reason', reason));
  });
  return { data: tag('domain:chkData', verdicts) };
}

export function createDomain(request: FicoraRequest): Answer {
  const { registry, state, registrar, command, payload } = request;
  const name = required(payload, 'name').value.toLowerCase();
  if (state.domains.find(name)) throw new Refusal(2302);
  const months = monthsOf(required(payload, 'period'));
  if (months % 12 !== 0 || months > 60) throw new Refusal(2004, { text: 'The period is 1 to 5 years.' });
  const key = textOf(payload, 'authInfo', 'pw');
  if (!nameServerNames(payload.child('ns')).every(({ value }) => isHostName(value))) {
    throw new Refusal(2005, { text: 'Invalid name server' });
  }
  const contacts = payload.all('contact').filter(({ value }) => value !== '');
  const object = registry.newObject(name, registrar.id, key);
  const domain = state.domains.add({
    ...object,
    expires: addMonths(object.created, months),
    registrant: contactInRole(request, required(payload, 'registrant')),
    contacts: contacts.map((contact) => ({
      type: contact.attributeValue('type'),
      id: contactInRole(request, contact),
    })),
    nameServers: readNameServers(payload.child('ns')),
    dsRecords: readDsRecords(extensionOf(command, 'secDNS')),
    isLocked: false,
    renewsItself: false,
  });
  const dates = [tag('domain:crDate', localTime(domain.created)), tag('domain:exDate', localTime(domain.expires))];
  return { data: tag('domain:creData', tag('domain:name', domain.id), dates) };
}

/** A contact has one role, and can be attached in no other. */
function contactInRole({ state, registrar }: FicoraRequest, element: XmlElement): string {
  const contact = state.contacts.find(element.value);
  if (!contact) throw new Refusal(2303, { text: `There is no contact ${element.value}.` });
  if (contact.sponsor !== registrar.id) throw new Refusal(2201, { text: `${contact.id} is another registrar's.` });
  const technical = element.attributeValue('type') === 'tech' ? ROLE.technical : undefined;
  const role = element.local === 'registrant' ? ROLE.holder : technical;
  if (role && contact.role !== role) throw new Refusal(2306, { text: `${contact.id} does not have role ${role}.` });
  return contact.id;
}

/** Access goes by sponsorship alone. Even a refusal carries a skeleton of the data. */
export function showDomain(request: FicoraRequest): Answer {
  const { state, registrar, payload } = request;
  const domain = state.domains.find(required(payload, 'name').value);
  if (!domain) throw new Refusal(2303, undefined, { data: skeletonTag(), extension: extensionTags(request) });
  if (domain.sponsor !== registrar.id) return { data: skeletonTag(domain), extension: extensionTags(request) };
  const details = [
    tag('domain:name', domain.id),
    tag('domain:registrylock', Number(domain.isLocked)),
    tag('domain:autorenew', Number(domain.renewsItself)),
    tag('domain:status').with({ s: 'Granted' }),
    tag('domain:registrant', domain.registrant),
    domain.contacts.map(({ type, id }) => type !== 'admin' && tag('domain:contact', id).with({ type })),
    nameServersTag(domain.nameServers),
    tag('domain:clID', domain.sponsor),
    tag('domain:crID', domain.creator),
    tag('domain:crDate', localTime(domain.created)),
    optionalTag('domain:upDate', domain.updated && localTime(domain.updated)),
    tag('domain:exDate', localTime(domain.expires)),
    optionalTag('domain:trDate', domain.transferred && localTime(domain.transferred)),
    tag('domain:authInfo', optionalTag('domain:pw', domain.authInfo)),
  ];
  return { data: tag('domain:infData', details), extension: extensionTags(request, domain) };
}

function skeletonTag(domain?: Domain): Content {
  return tag(
    'domain:infData',
    optionalTag('domain:name', domain?.id),
    tag('domain:registrylock', 0),
    tag('domain:autorenew', 0),
    tag('domain:autorenewDate', NO_DATE),
    tag('domain:status'),
    optionalTag('domain:clID', domain?.sponsor),
    ['crDate', 'upDate', 'exDate', 'trDate'].map((date) => tag(`domain:${date}`, NO_DATE)),
    tag('domain:authInfo'),
  );
}

function extensionTags({ registry }: FicoraRequest, domain?: Domain): Content {
  const { secDNS, 'domain-ext': domainExt } = registry.dialect.namespaces;
  return [
    tag('infData', dsDataTags(domain?.dsRecords ?? [], '')).with({ xmlns: secDNS }),
    tag('deletiondate', tag('schedule', tag('delDate', NO_DATE))).with({ xmlns: domainExt }),
  ];
}
