import { optionalTag, tag, type Content } from '../../xml/markup';
import type { RegistryObject } from './objects';

/** `clID` to `trDate` of an info answer, in the order that RFC 5731 and its relatives share. */
export function historyTags(
  prefix: string,
  object: RegistryObject,
  format: (date: Date) => string,
  exDate?: string,
): Content {
  return [
    tag(`${prefix}:clID`, object.sponsor),
    tag(`${prefix}:crID`, object.creator),
    tag(`${prefix}:crDate`, format(object.created)),
    optionalTag(`${prefix}:upID`, object.updater),
    optionalTag(`${prefix}:upDate`, object.updated && format(object.updated)),
    optionalTag(`${prefix}:exDate`, exDate),
    optionalTag(`${prefix}:trDate`, object.transferred && format(object.transferred)),
  ];
}

export function utcTime(date: Date): string {
  return date.toISOString();
}
