import type { Span } from '../../../text/finding';
import type { XmlElement } from '../../../xml/element';
import { addCharacters, MOST_TRACES, type Trace } from './characters';
import { addNamespace } from './markup';

const IDENTIFIER =
  /^(?:name|id|roid|clID|registrant|contact|admin|tech|nsset|keyset|host(?:Obj|Name|Addr)|addr|ns|\w*[eE]mail|voice|fax|\w*Date)$/;

/** The traces in the values of a frame whose markup has none. In prose, dashes and joiners are meant. */
export function tracesInValues(root: XmlElement): Trace[] {
  const traces: Trace[] = [];
  const add = ({ start, end }: Span, isIdentifier: boolean): void => {
    const written = root.source.slice(start, end);
    const suspect = isIdentifier ? written : written.replace(/[\u2010-\u2015\u2212\u200C-\u200F\u3000]/g, ' ');
    addCharacters(traces, suspect, start, isIdentifier ? '' : ' ');
  };
  for (const element of root.descendants()) {
    if (traces.length >= MOST_TRACES) break;
    const { local, attributes, children, parent, valueSpan, damaged } = element;
    for (const attribute of attributes) if (!attribute.unresolved) add(attribute.valueSpan, true);
    const written = root.source.slice(valueSpan.start, valueSpan.end);
    if (children.length > 0 || damaged || written.includes('<!--')) continue;
    if (local === 'objURI' || local === 'extURI') addNamespace(traces, written, valueSpan.start);
    else add(valueSpan, IDENTIFIER.test(local) && parent?.local !== 'postalInfo');
  }
  return traces;
}
