import type { Extension } from '../../../../epp/extension';
import type { Account } from '../../../../epp/replies/reader';
import { atAttribute, extensionOf, type Rule } from '../../../../epp/rule';
import { listOf, quote } from '../../../../text/phrases';
import type { XmlElement } from '../../../../xml/element';
import { ietfNamespace } from '../../namespaces';

const OF_DOMAINS = ['NS', 'DS', 'DNAME'];

const recordType: Rule = {
  code: 'rule/ttl-record-type',
  title: 'A TTL is for a type of record that the object has',
  severity: 'error',
  explanation:
    'Under RFC 9803, `for="custom"` and the attribute `custom` go together. NS, DS and DNAME records belong to a ' +
    'domain, not to a host; that is a warning, since each registry chooses the types that it takes.',
  *check(command) {
    for (const ttl of extensionOf(command, `ttl:${command.verb.local}`)?.all('ttl') ?? []) {
      const type = ttl.attribute('for');
      if (!type || type.unresolved) continue;
      const isCustom = ttl.attributeValue('for') === 'custom';
      if (isCustom && !ttl.attribute('custom')) yield atAttribute(ttl, 'for', 'Add `custom`, with the type of record.');
      if (!isCustom && ttl.attribute('custom'))
        yield atAttribute(ttl, 'custom', '`custom` goes only with `for="custom"`. Remove it, or write that.');
      if (command.object === 'host' && OF_DOMAINS.includes(type.value))
        yield atAttribute(ttl, 'for', `A host has no ${quote(type.value)} record. Set this on the domain.`, {
          severity: 'warning',
        });
    }
  },
};

function typeOf(ttl: XmlElement): string {
  return ttl.attributeValue('custom') ?? ttl.attributeValue('for') ?? '';
}

function readTtls(data: XmlElement): Account {
  const settings = data.all('ttl').map((ttl) => `${typeOf(ttl)} ${ttl.value ? `${ttl.value} s` : 'as the default'}`);
  return { summary: settings[0] && `TTL of ${listOf(settings, 'and', 4)}`, title: 'TTL' };
}

/** RFC 9803. */
export const ttl: Extension = {
  id: 'ttl',
  prefix: 'ttl',
  namespace: ietfNamespace('epp:ttl-1.0'),
  goesWith: {
    info: ['domain:info', 'host:info'],
    create: ['domain:create', 'host:create'],
    update: ['domain:update', 'host:update'],
  },
  rules: [recordType],
  readers: { 'ttl:infData': readTtls },
};
