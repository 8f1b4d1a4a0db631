import type { XmlElement } from '../../xml/element';
import { optionalTag, tag } from '../../xml/markup';
import { Refusal, type Answer } from '../core/answer';
import { addMonths } from '../core/clock';
import { payloadTag } from '../core/envelope';
import { extensionOf, isHostName, monthsOf, required } from '../core/fields';
import { historyTags } from '../core/history';
import { statusesOf, type ObjectStore, type RegistryObject } from '../core/objects';
import { localDay, localTime, statusTags } from './formats';
import { givesAuthInfo, REASONS, refusal, verifyNoAuthInfo } from './refusals';
import { contactIdsOf, roidOf, type FredRequest } from './state';

const ENUM_ZONE = '.0.2.4.e164.arpa';

function faultIn(name: string): 'badDomainName' | 'foreignZone' | undefined {
  if (!isHostName(name)) return 'badDomainName';
  if (name.endsWith(ENUM_ZONE)) return /^(?:\d\.){4,13}e164\.arpa$/.test(name) ? undefined : 'badDomainName';
  if (!name.endsWith('.cz')) return 'foreignZone';
  return name.split('.').length > 2 || name.includes('--') ? 'badDomainName' : undefined;
}

export function checkDomains({ registry, state, payload }: FredRequest): Answer {
  const verdicts = payload.all('name').map(({ value }) => {
    const fault = faultIn(state.domains.canonical(value));
    // The full text for a bad name is longer than the 32 characters that a check's reason may have.
    const objection = fault === 'badDomainName' ? 'An invalid format' : fault && REASONS[fault][1];
    const reason = state.domains.find(value) ? 'Registered already' : objection;
    const name = tag('domain:name', value).with({ avail: reason ? 0 : 1 });
    return tag('domain:cd', name, optionalTag('domain:reason', reason));
  });
  return { data: payloadTag(registry.dialect, 'domain:chkData', verdicts) };
}

export function createDomain(request: FredRequest): Answer {
  const { registry, state, registrar, payload } = request;
  const nameElement = required(payload, 'name');
  const name = state.domains.canonical(nameElement.value);
  const fault = faultIn(name);
  if (fault) throw refusal(fault, nameElement);
  if (state.domains.find(name)) throw new Refusal(2302);
  verifyNoAuthInfo(payload);
  const [period, nsset, keyset] = ['period', 'nsset', 'keyset'].map((local) => payload.child(local));
  const object = registry.newObject(name, registrar.id);
  const domain = state.domains.add({
    ...object,
    expires: addMonths(object.created, period ? monthsOf(period) : 12),
    nsset: nsset && handleIn(state.nssets, nsset, 'noSuchNsset'),
    keyset: keyset && handleIn(state.keysets, keyset, 'noSuchKeyset'),
    registrant: handleIn(state.contacts, required(payload, 'registrant'), 'noSuchRegistrant'),
    admins: payload.all('admin').map((admin) => handleIn(state.contacts, admin, 'noSuchAdmin')),
    validatedUntil: validationDay(request),
  });
  const dates = [tag('domain:crDate', localTime(domain.created)), tag('domain:exDate', localDay(domain.expires))];
  return { data: payloadTag(registry.dialect, 'domain:creData', tag('domain:name', domain.id), dates) };
}

function handleIn<T extends RegistryObject>(
  store: ObjectStore<T>,
  element: XmlElement,
  absent: keyof typeof REASONS,
): string {
  const object = store.find(element.value);
  if (!object) throw refusal(absent, element);
  return object.id;
}

/** After today and at most six months ahead, by the registry's own clock. */
function validationDay({ registry, command }: FredRequest): string | undefined {
  const element = extensionOf(command, 'enumval')?.child('valExDate');
  if (!element) return undefined;
  const day = element.value.slice(0, 10);
  const now = registry.clock.now();
  if (day <= localDay(now) || day > localDay(addMonths(now, 6))) throw refusal('badValidationDate', element);
  return day;
}

/** Any registrar may read a domain. Its authInfo is never shown. */
export function showDomain({ registry: { dialect }, state, payload }: FredRequest): Answer {
  const domain = state.domains.named(required(payload, 'name'));
  givesAuthInfo(payload, [domain, ...contactIdsOf(domain).map((id) => state.contacts.find(id))]);
  const details = [
    tag('domain:name', domain.id),
    tag('domain:roid', roidOf('D', domain)),
    statusTags('domain', statusesOf(domain, { outzone: !domain.nsset })),
    tag('domain:registrant', domain.registrant),
    domain.admins.map((admin) => tag('domain:admin', admin)),
    optionalTag('domain:nsset', domain.nsset),
    optionalTag('domain:keyset', domain.keyset),
    historyTags('domain', domain, localTime, localDay(domain.expires)),
  ];
  const validation = optionalTag('enumval:valExDate', domain.validatedUntil);
  return {
    data: payloadTag(dialect, 'domain:infData', details),
    extension: validation && payloadTag(dialect, 'enumval:infData', validation),
  };
}
