import { listOf } from '../../text/phrases';
import type { XmlElement } from '../../xml/element';
import { mappingOf } from '../envelope';
import type { Layout } from './layout';
import type { Account } from './reader';
import { joined } from './words';

export function readGreeting(greeting: XmlElement, layout: Layout): Account {
  const offered = (...path: string[]): string =>
    listOf([...new Set(greeting.all('svcMenu', ...path).map(({ value }) => mappingOf(value)))], 'and', 6);
  const [objects, extensions] = [offered('objURI'), offered('svcExtension', 'extURI')];
  const services = layout.fields('Services', greeting.all('svcMenu'));
  const policy = layout.fields('Data policy', greeting.all('dcp'));
  return {
    summary: joined(
      '; ',
      `Greeting from ${greeting.child('svID')?.value || 'a server without a name'}`,
      objects && `offers ${objects}`,
      extensions && `extensions: ${extensions}`,
    ),
    sections: [...layout.sections(greeting, 'Server'), ...services, ...policy],
  };
}
