import { isMasked, isNeeded, type Draft, type ValueChange } from '../../../epp/editing/draft';
import type { Property } from '../../../epp/editing/property';
import { truthOf } from '../../../epp/replies/words';
import { quote } from '../../../text/phrases';
import type { XmlElement } from '../../../xml/element';
import { tag, type Content } from '../../../xml/markup';
import { addressTag, EMAIL, VOICE } from '../../ietf/editing/parts';
import { HOLDER, PERSON } from '../contact';

const NAMES = { name: 'department or contact person', org: 'organisation', registernumber: 'register number' };
const PERSONAL = ['firstname', 'lastname', 'birthDate', 'identity'];

/** An answer has it as `infDataDisclose`, with 0 or 1 in each item, or in the standard form. */
function shownItems(disclose: XmlElement): string[] {
  const setting = disclose.child('infDataDisclose') ?? disclose;
  return setting.children
    .filter(({ value }) => truthOf(value || setting.attributeValue('flag')))
    .map(({ local }) => local);
}

const DISCLOSURE: Property = {
  label: 'disclosure',
  paths: ['disclose'],
  words: (disclose) => `“show ${shownItems(disclose).sort().join(', ') || 'nothing'}”`,
};

/** Ficora refuses an update that does not repeat who the contact is, so all of it is sent. */
export function editContact(draft: Draft): void {
  const { data } = draft.current;
  const isHolder = data.child('role')?.value === HOLDER;
  const fixed = isHolder
    ? ({ before, after }: ValueChange): string =>
        `A holder’s ${quote((after ?? before)?.name ?? '')} cannot be changed. Create a new contact, and change the domain’s holder.`
    : undefined;
  const inPostal = (label: string, local: string): Property => ({ label, paths: [`postalInfo/${local}`] });
  // Answers spell it in two ways.
  const wasFinnish = data.child('postalInfo', 'isFinnish') ?? data.child('postalInfo', 'isfinnish');

  const type = draft.value(
    { label: 'type', paths: ['type'] },
    fixed ??
      (({ after }) => (after?.value ?? PERSON) === PERSON && 'Only a holder can be a person. Give a type from 1 to 7.'),
  );
  const finnish = draft.value(
    inPostal('mark of being Finnish', wasFinnish?.local ?? 'isFinnish'),
    fixed ?? isNeeded('It is 0 or 1'),
  );
  const isPerson = data.child('type')?.value === PERSON;
  const vetoes = { name: undefined, org: fixed ?? isNeeded('An organisation has a name'), registernumber: fixed };
  const names = Object.entries(NAMES).map(([local, label]) => ({
    local,
    change: isPerson ? undefined : draft.value(inPostal(label, local), vetoes[local as keyof typeof NAMES]),
  }));
  const addr = draft.value(inPostal('address', 'addr'), isNeeded('A contact has an address'));
  const voice = draft.value(VOICE);
  const email = draft.value(EMAIL, isHolder ? undefined : isNeeded('A contact in this role has an e-mail address'));
  const legal = draft.value(
    { label: 'legal e-mail address', paths: ['legalemail'] },
    isHolder ? isNeeded('A holder has a legal e-mail address') : undefined,
  );
  const disclosure = draft.value(DISCLOSURE, ({ after }) => {
    const shown = after ? shownItems(after) : [];
    if (isPerson && shown[0]) return 'Ficora never discloses a person’s data.';
    return shown.some((item) => item !== 'email') && 'Ficora can disclose only the e-mail address.';
  });
  if (draft.changes.length === 0) return;

  const postal = data.child('postalInfo');
  const repeated = (change: ValueChange | undefined, old: XmlElement | undefined): Content =>
    draft.changed(change) ?? (old?.value && draft.copies([old]));
  const isFinnish = (finnish?.after ?? wasFinnish)?.value;
  const address = addr?.after ?? postal?.child('addr');
  const who = [
    isFinnish && tag('contact:isfinnish', Number(truthOf(isFinnish) ?? NaN)),
    isPerson ? personalTags(draft, postal) : names.map(({ local, change }) => repeated(change, postal?.child(local))),
    address && addressTag(address, addr?.before),
  ];
  const shows = disclosure && (disclosure.after ? shownItems(disclosure.after) : []).includes('email');
  draft.update('Update the contact. Ficora wants its names and identifiers repeated.', {
    chg: [
      repeated(type, data.child('type')),
      tag('contact:postalInfo', who).with({ type: 'loc' }),
      repeated(voice, data.child('voice')),
      repeated(email, data.child('email')),
      repeated(legal, data.child('legalemail')),
      disclosure && tag('contact:disclose', tag('contact:email')).with({ flag: Number(shows) }),
    ],
  });
}

/** An identity code is a secret, so the script takes it from its own info and never holds it. */
function personalTags(draft: Draft, postal: XmlElement | undefined): Content {
  return PERSONAL.map((local) => {
    const field = postal?.child(local);
    if (!field?.value) return undefined;
    if (local === 'birthDate') return tag('contact:birthDate', asDateTime(field.value));
    return tag(
      `contact:${local}`,
      local === 'identity' || isMasked(field) ? draft.captured(local, `//contact:${local}`) : field.value,
    );
  });
}

/** An answer has a plain date, and one has been seen as `1.2.1980`. */
function asDateTime(date: string): string {
  const dotted = /^(\d\d?)\.(\d\d?)\.(\d{4})$/.exec(date)?.slice(1).reverse();
  return `${dotted?.map((part) => part.padStart(2, '0')).join('-') ?? date.slice(0, 10)}T00:00:00Z`;
}
