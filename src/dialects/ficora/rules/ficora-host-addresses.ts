import { atName, atValue, payloadOf, type Rule, type Violation } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import type { XmlElement } from '../../../xml/element';

export const MOST_ADDRESSES = 10;

export const hostAddresses: Rule = {
  code: 'rule/ficora-host-addresses',
  title: 'A host has at most 10 addresses, and one under .fi has at least one',
  severity: 'error',
  explanation:
    'A name server can have at most ten addresses. It needs at least one if its parent domain is in the .fi zone.' +
    ' Only the registry knows whether it is, so a missing address is a warning.',
  *check(command): Iterable<Violation> {
    const host = payloadOf(command, 'host:create', 'host:update');
    const domain = payloadOf(command, 'domain:create', 'domain:update', 'domain:transfer');
    if (host) yield* excess(host.local === 'update' ? host.all('add', 'addr') : host.all('addr'));
    if (host?.local === 'create' && !host.child('addr')) yield* unaddressed(host.child('name'), '.fi', 'addr');
    if (!domain) return;
    const own = domain.child('name');
    for (const server of domain.local === 'create' && own && !own.unresolved ? domain.all('ns', 'hostObj') : []) {
      if (server.value.toLowerCase().endsWith(`.${own?.value.toLowerCase()}`))
        yield atValue(
          server,
          `A name server under the new domain needs an address. Give it as ${quote(server.qualify('hostAttr'))}.`,
          { severity: 'warning' },
        );
    }
    for (const server of (domain.local === 'update' ? domain.child('add') : domain)?.all('ns', 'hostAttr') ?? []) {
      yield* excess(server.all('hostAddr'));
      if (own && !own.unresolved && !server.child('hostAddr'))
        yield* unaddressed(server.child('hostName'), `.${own.value.toLowerCase()}`, 'hostAddr');
    }
  },
};

function* excess(addresses: readonly XmlElement[]): Iterable<Violation> {
  const first = addresses[MOST_ADDRESSES];
  if (first)
    yield atName(
      first,
      `Ficora allows a host ${MOST_ADDRESSES} addresses, and here are ${addresses.length}. Remove the rest.`,
    );
}

function* unaddressed(name: XmlElement | undefined, suffix: string, field: string): Iterable<Violation> {
  if (!name?.value.toLowerCase().endsWith(suffix)) return;
  yield atValue(
    name,
    `A name server under a delegated .fi domain needs an address. Add ${quote(name.qualify(field))}.`,
    { severity: 'warning' },
  );
}
