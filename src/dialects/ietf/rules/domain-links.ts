import { atName, atValue, payloadOf, type Rule } from '../../../epp/rule';
import { isUnder } from '../../../epp/rules/host-name-syntax';
import { quote } from '../../../text/phrases';

export const contactType: Rule = {
  code: 'rule/ietf-contact-type',
  title: 'A domain’s contact has a type',
  severity: 'warning',
  about: ['contact'],
  explanation: 'The schema lets `type` be left out, but a registry then cannot tell what the contact is for.',
  *check(command) {
    for (const contact of payloadOf(command, 'domain:create', 'domain:update')?.descendants('contact') ?? []) {
      if (!contact.attribute('type')) yield atName(contact, 'Add `type`: `admin`, `tech` or `billing`.');
    }
  },
};

export const glueMissing: Rule = {
  code: 'rule/ietf-glue-missing',
  title: 'A name server under its own domain has an address',
  severity: 'warning',
  about: ['hostAttr'],
  explanation: 'Without glue, resolvers cannot find a name server that lies under the domain that it serves.',
  *check(command) {
    const domain = payloadOf(command, 'domain:create', 'domain:update');
    const own = domain?.child('name');
    if (!domain || !own || own.unresolved) return;
    for (const server of [...domain.all('ns', 'hostAttr'), ...domain.all('add', 'ns', 'hostAttr')]) {
      const name = server.child('hostName');
      if (name && !server.child('hostAddr') && isUnder(name.value, own.value))
        yield atValue(
          name,
          `A name server under the domain itself needs an address. Add ${quote(server.qualify('hostAddr'))}.`,
        );
    }
  },
};
