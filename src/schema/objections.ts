import type { XmlElement } from '../xml/element';
import { MAX_DIAGNOSTICS } from '../xml/limits';
import type { Objection } from './libxml';
import type { SchemaModel } from './model';
import type { Problem } from './problems';
import { declarationOf } from './walk';

/** libxml2 has the verdict, so what it objects to and the walk did not explain is a problem all the same. */
export function unexplained(
  model: SchemaModel,
  root: XmlElement,
  objections: readonly Objection[],
  explained: readonly Problem[],
): Problem[] {
  const covered = new Set(explained.flatMap(({ element }) => [element, element.parent]));
  return objections.slice(0, MAX_DIAGNOSTICS).flatMap(({ message, xpath }): Problem[] => {
    const element = elementAt(root, xpath ?? '');
    const attribute = element.attribute(/, attribute '([^']+)'/.exec(message)?.[1] ?? '');
    const isCovered = covered.has(element) || (element.parent !== undefined && covered.has(element.parent));
    if (isCovered || (attribute ?? element).unresolved || (!attribute && isPaddedDate(model, element))) return [];
    covered.add(element);
    const key = /Duplicate key-sequence \['([^']*)'\]/.exec(message)?.[1];
    // Only a value in an attribute is named: one in an element could be a secret.
    const repeatedKey = element.attributes.find(({ value }) => value === key)?.value;
    return [{ kind: 'other', element, attribute, repeatedKey }];
  });
}

/** libxml2 wrongly rejects a date with white space around it. */
function isPaddedDate(model: SchemaModel, element: XmlElement): boolean {
  const type = declarationOf(model, element)?.type.value;
  return (
    element.text !== element.value && (type?.members ?? [type]).some((member) => member?.builtin.startsWith('date'))
  );
}

/** Follows a path such as `/*` + `/domain:check/domain:name[2]` as far as it leads. */
function elementAt(root: XmlElement, path: string): XmlElement {
  let element = root;
  for (const step of path.split('/').slice(2)) {
    const [, name, position = '1'] = /^([^[]*)(?:\[(\d+)\])?$/.exec(step) ?? [];
    const matches = (child: XmlElement): boolean =>
      name === '*' || (child.name === name && (!!child.prefix || !child.namespace));
    const next = element.children.filter(matches)[Number(position) - 1];
    if (!next) break;
    element = next;
  }
  return element;
}
