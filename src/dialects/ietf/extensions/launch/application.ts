import type { Telling } from '../../../../epp/deeds/telling';
import type { XmlElement } from '../../../../xml/element';

export function tellApplication(extension: XmlElement, telling: Telling): void {
  const id = extension.child('applicationID');
  if (id) telling.say(id, 'not the domain but the application', telling.value(id));
  if (extension.attributeValue('type') === 'application') telling.say(undefined, 'as an application');
}
