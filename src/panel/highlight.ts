import { parser } from '@lezer/xml';
import { element } from './dom';

const LONGEST_HIGHLIGHTED = 100_000;
const CLASSES = new Map([
  ...['StartTag', 'StartCloseTag', 'EndTag', 'SelfCloseEndTag', 'Is'].map((name) => [name, 'xml-mark'] as const),
  ['TagName', 'xml-name'],
  ['AttributeName', 'xml-attribute'],
  ['AttributeValue', 'xml-value'],
  ['Comment', 'xml-mark'],
  ['ProcessingInst', 'xml-mark'],
]);

/** The text as it is, coloured. The tail of a long one stays plain. */
export function highlighted(xml: string): HTMLElement {
  const block = element('pre', 'xml');
  let position = 0;
  parser.parse(xml.slice(0, LONGEST_HIGHLIGHTED)).iterate({
    enter: ({ name, from, to }) => {
      const className = CLASSES.get(name);
      if (!className) return true;
      block.append(xml.slice(position, from), element('span', className, xml.slice(from, to)));
      position = to;
      return false;
    },
  });
  block.append(xml.slice(position));
  return block;
}
