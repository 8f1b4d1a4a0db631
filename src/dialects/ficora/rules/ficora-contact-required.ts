import { atName, atValue, type Rule, type Violation } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import type { XmlElement } from '../../../xml/element';
import { contactOf, filled, HOLDER, PERSON, type ContactFields } from '../contact';
import { additionFixes } from '../fixes';

type Need = readonly [field: string, who: string];

export const contactRequired: Rule = {
  code: 'rule/ficora-contact-required',
  title: 'A contact has the fields of its role and type',
  severity: 'error',
  explanation:
    'A person needs `firstname` and `lastname`, with `identity` if Finnish and `birthDate` if not. An ' +
    'organisation needs `org`, and as a holder `registernumber`. A holder needs `legalemail`, and other roles ' +
    'need `email`. In an update a missing name or identifier is a warning: the manual allows leaving them out, ' +
    'but clients have had to send them again since 2021.',
  *check(command): Iterable<Violation> {
    const contact = contactOf(command);
    if (!contact) return;
    const { details, postalInfo, isCreate, role, type } = contact;
    const mail = role === HOLDER ? 'legalemail' : 'email';
    if (role && (isCreate || details.child(mail)))
      yield* demand(details, [mail, role === HOLDER ? 'A holder' : 'A reseller or technical contact'], true);
    const legal = details.child('legalemail');
    if (!role && !isCreate && legal && !filled(details, 'legalemail'))
      yield atValue(legal, `A holder needs ${quote(legal.name)}. Fill it in, or leave it out to keep it.`, {
        severity: 'warning',
      });
    if (!type || (type === PERSON && role && role !== HOLDER)) return;
    if (postalInfo) for (const need of needsOf(contact)) yield* demand(postalInfo, need, isCreate);
    else if (!isCreate) {
      yield atName(
        details,
        `Ficora has refused updates that do not repeat the contact’s names. Add ${quote(details.qualify('postalInfo'))} with them.`,
        { severity: 'warning' },
      );
    }
  },
};

function needsOf({ details, postalInfo, isCreate, role, type, isFinnish }: ContactFields): Need[] {
  if (type !== PERSON) {
    // An update seldom says its role, but only other roles do without a legal address.
    const seemsOther = filled(details, 'email') && !filled(details, 'legalemail');
    const isHolder = role === HOLDER || (!isCreate && !details.child('role') && !seemsOther);
    const name: Need = ['org', 'An organisation'];
    return isHolder ? [name, ['registernumber', 'An organisation that holds domains']] : [name];
  }
  const names: Need[] = [
    ['firstname', 'A person'],
    ['lastname', 'A person'],
  ];
  if (isFinnish !== undefined)
    return [...names, isFinnish ? ['identity', 'A Finnish person'] : ['birthDate', 'A foreign person']];
  const isUndecided = postalInfo?.child('isfinnish') ?? filled(postalInfo, 'birthDate');
  const livesAbroad = !isCreate && (filled(postalInfo?.child('addr'), 'cc')?.value ?? 'FI') !== 'FI';
  return isUndecided || livesAbroad ? names : [...names, ['identity', 'A person without a date of birth']];
}

function* demand(parent: XmlElement, [field, who]: Need, isCertain: boolean): Iterable<Violation> {
  if (filled(parent, field)) return;
  const empty = parent.child(field);
  const need = `${who} needs ${quote(parent.qualify(field))}`;
  if (empty) yield atValue(empty, `${need}. Fill it in.`);
  else {
    const message = isCertain
      ? `${need}. Add it.`
      : `${need}, and Ficora has refused updates that do not repeat it. Add it.`;
    yield atName(parent, message, {
      severity: isCertain ? 'error' : 'warning',
      fixes: () => additionFixes(parent, field),
    });
  }
}
