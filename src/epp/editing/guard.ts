import { MASK } from '../../secrets/masking';
import { holdsSecret } from '../../secrets/secret-names';
import type { XmlElement } from '../../xml/element';
import { xpathLiteral } from '../../xml/xpath';
import { mappingOf } from '../envelope';
import { dayOf } from '../replies/words';
import type { Draft } from './draft';
import { leavesOf } from './object-info';
import { identityOf, spellingOf, valuesOf, type Property } from './property';

/** The arguments of an `expect` directive. */
export interface Expectation {
  readonly xpath: string;
  readonly equals?: string;
}

/**
 * What an info must show for the object to be as the draft takes it to be. The time of the last update gives away any
 * change, but only to the second, and an undo cannot know it; so the values are held against the answer too.
 */
export function guardOf(draft: Draft): Expectation[] {
  const { kind, isUndo, current } = draft;
  const [updated, sponsor, expiry] = ['upDate', 'clID', 'exDate'].map((local) => current.data.child(local));
  const absent = isUndo || updated?.value ? [] : [`//${kind}:upDate`];
  const expectations: Expectation[] = [
    ...(!isUndo && updated?.value ? [{ xpath: `//${kind}:upDate`, equals: updated.value }] : []),
    ...(sponsor ? [{ xpath: `//${kind}:clID`, equals: sponsor.value }] : []),
    ...(!isUndo && dayOf(expiry) ? [{ xpath: `substring(//${kind}:exDate, 1, 10)`, equals: dayOf(expiry) }] : []),
  ];
  for (const [property, isList] of draft.properties) {
    if (property.words || (isUndo && property.isRespelt)) continue;
    for (const path of property.paths) {
      const here = { ...property, paths: [path] };
      const [values, xpath] = [valuesOf(current, here), xpathOf(path, draft, here)];
      const distinct = new Set(values.map((value) => identityOf(value, here))).size;
      if (values.length === 0) absent.push(xpath);
      else if (isList)
        expectations.push({
          xpath: `count(${xpath}${property.attribute ? '' : '[normalize-space()]'})`,
          equals: String(isUndo ? distinct : values.length),
        });
      expectations.push(...values.flatMap((value) => expectationsOn(value, here, isUndo)));
    }
  }
  const nothingElse: Expectation = { xpath: `not((${absent.join(' | ')})[normalize-space() or @s])` };
  const all = [...expectations, ...(absent[0] ? [nothingElse] : [])].filter(
    ({ xpath, equals = '' }) => !isUnknowable(xpath + equals),
  );
  return [...new Map(all.map((expectation) => [JSON.stringify(expectation), expectation])).values()];
}

/** Braces would be read as a variable. */
function isUnknowable(text: string): boolean {
  return text.includes(MASK) || text.includes('{{');
}

function xpathOf(path: string, { kind }: Draft, property: Property): string {
  const [first = '', ...rest] = path.split('/');
  const prefix = first.includes(':') ? first.slice(0, first.indexOf(':')) : kind;
  const steps = (first.includes(':') ? rest : [first, ...rest]).map(
    (step) => `${prefix}:${step.replace(/\[(\w+)\]/, "[@type='$1']")}`,
  );
  const { attribute } = property;
  const filter = attribute ? `[starts-with(@${attribute.name}, '${attribute.startsWith}')]` : '';
  return `//${steps.join('/')}${filter}`;
}

/** In an undo the values are as the user wrote them, and the registry may have respelt them. */
function expectationsOn(element: XmlElement, property: Property, isUndo: boolean): Expectation[] {
  const nameOf = ({ namespace, local }: XmlElement): string => `//${mappingOf(namespace)}:${local}`;
  if (property.attribute)
    return [{ xpath: `${nameOf(element)}/@${property.attribute.name}`, equals: identityOf(element, property) }];
  return leavesOf(element)
    .filter((leaf) => !holdsSecret(leaf))
    .map((leaf) => {
      const type = leaf.attributeValue('type');
      const xpath = nameOf(leaf) + (type ? `[@type=${xpathLiteral(type)}]` : '');
      const spellings = [
        ...new Set([
          leaf.value,
          spellingOf(leaf, property),
          ...(/^(?:true|false)$/.test(leaf.value) ? [String(Number(leaf.value === 'true'))] : []),
        ]),
      ];
      if (!isUndo || spellings.length === 1) return { xpath, equals: leaf.value };
      return { xpath: spellings.map((spelling) => `${xpath}=${xpathLiteral(spelling)}`).join(' or ') };
    });
}
