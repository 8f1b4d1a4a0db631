import { parser } from '@lezer/xml';
import { element, fill, having, type Child } from './dom';
import type { FrameView } from './protocol';

const CLASSES = new Map([
  ...['StartTag', 'StartCloseTag', 'EndTag', 'SelfCloseEndTag', 'Is'].map((name) => [name, 'xml-mark'] as const),
  ['TagName', 'xml-name'],
  ['AttributeName', 'xml-attribute'],
  ['AttributeValue', 'xml-value'],
  ['Comment', 'xml-mark'],
  ['ProcessingInst', 'xml-mark'],
]);

/** The text as it is, coloured, with its findings underlined. */
export function highlighted({ xml, findings }: FrameView, label: string): HTMLElement {
  const pieces: Child[] = [];
  let position = 0;
  const advance = (to: number, className = ''): void => {
    const text = xml.slice(position, to);
    const finding = text.trim() ? findings.find(({ span }) => span.start < to && span.end > position) : undefined;
    if (finding)
      pieces.push(having(element('span', `${className} under-${finding.severity}`, text), { title: finding.message }));
    else pieces.push(className ? element('span', className, text) : text);
    position = to;
  };
  parser.parse(xml).iterate({
    enter: ({ name, from, to }) => {
      const className = CLASSES.get(name);
      if (!className) return true;
      advance(from);
      advance(to, className);
      return false;
    },
  });
  advance(xml.length);
  const block = having(element('pre', 'xml'), { tabindex: 0, role: 'group', 'aria-label': label });
  fill(block, pieces);
  return block;
}
