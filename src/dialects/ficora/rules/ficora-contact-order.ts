import { atName, type Rule, type Violation } from '../../../epp/rule';
import type { Fix } from '../../../text/finding';
import { quote } from '../../../text/phrases';
import type { XmlElement } from '../../../xml/element';
import { contactOf, FIELD_ORDER } from '../contact';

export const contactOrder: Rule = {
  code: 'rule/ficora-contact-order',
  title: 'A contact’s fields stand in the manual’s order',
  severity: 'hint',
  explanation:
    'Clients in production send a contact’s fields in several orders, so the order does not appear to matter. The' +
    ' manual’s order is the one that is documented.',
  *check(command): Iterable<Violation> {
    const contact = contactOf(command);
    if (!contact) return;
    for (const parent of new Set([
      command.payload,
      contact.details,
      contact.postalInfo,
      contact.postalInfo?.child('addr'),
    ])) {
      if (parent) yield* firstSlip(parent);
    }
  },
};

function* firstSlip(parent: XmlElement): Iterable<Violation> {
  const order = FIELD_ORDER[parent.local] ?? [];
  const fields = parent.children.filter(({ local }) => order.includes(local));
  const sorted = fields.toSorted((a, b) => order.indexOf(a.local) - order.indexOf(b.local));
  const index = sorted.findIndex((field, place) => field !== fields[place]);
  const [late, early] = [sorted[index], fields[index]];
  if (!late || !early) return;
  const message = `Ficora’s manual has ${quote(late.name)} before ${quote(early.name)}. Another order probably works, but that is inferred.`;
  yield atName(late, message, {
    fixes: () => (fields.some(({ damaged }) => damaged) ? [] : [sorting(fields, sorted)]),
  });
}

function sorting(fields: readonly XmlElement[], sorted: readonly XmlElement[]): Fix {
  const texts = sorted.map(({ source, start, end }) => source.slice(start, end));
  return {
    title: 'Put the fields in the manual’s order',
    edits: fields.map(({ start, end }, place) => ({ start, end, text: texts[place] ?? '' })),
  };
}
