import type { Account, Reading } from '../../../../epp/replies/reader';
import { joined, spokenList, truthOf } from '../../../../epp/replies/words';
import type { XmlElement } from '../../../../xml/element';

export function readClaims(data: XmlElement, { layout }: Reading): Account {
  const saying = (exists: boolean, what: string): string | false => {
    const names = data.all('cd', 'name').filter((name) => truthOf(name.attributeValue('exists')) === exists);
    return names.length > 0 && `${what} ${spokenList(names.map(({ value }) => value))}`;
  };
  return {
    summary: joined('; ', saying(true, 'A trademark matches'), saying(false, 'No trademark matches')).replace(
      '; No',
      '; no',
    ),
    title: 'Launch',
    sections: layout.table('Trademark claims', data.all('cd')),
  };
}

export function readApplication(data: XmlElement): Account {
  const [phase, id, status] = ['phase', 'applicationID', 'status'].map((local) => data.child(local));
  const nameOf = (element: XmlElement | undefined, value?: string): string | undefined =>
    value === 'custom' ? (element?.attributeValue('name') ?? value) : value;
  const state = nameOf(status, status?.attributeValue('s'));
  const subject = id ? `application ${id.value}` : 'registration';
  return {
    summary: joined(' ', subject, phase && `in the ${nameOf(phase, phase.value)} phase`, state && `is ${state}`),
    title: 'Launch',
  };
}
