import { readMarkup, type TagToken } from '../xml/tokens';
import { element, fill, having, type Child } from './dom';
import type { FrameView } from './protocol';

/** Colours the text from where the last call ended, up to `to`. */
type Advance = (to: number, className?: string) => void;

/** The text as it is, coloured, with its findings underlined. */
export function highlighted({ xml, findings }: FrameView, label: string): HTMLElement {
  const pieces: Child[] = [];
  let position = 0;
  const advance: Advance = (to, className = '') => {
    if (to <= position) return;
    const text = xml.slice(position, to);
    const finding = text.trim() ? findings.find(({ span }) => span.start < to && span.end > position) : undefined;
    if (finding)
      pieces.push(having(element('span', `${className} under-${finding.severity}`, text), { title: finding.message }));
    else pieces.push(className ? element('span', className, text) : text);
    position = to;
  };
  readMarkup(xml, {
    hasStopped: false,
    tag: (tag) => colourTag(tag, advance),
    section: (kind, { start, end }) => {
      advance(start);
      advance(end, kind === 'cdata' ? '' : 'xml-mark');
    },
  });
  advance(xml.length);
  const block = having(element('pre', 'xml'), { tabindex: 0, role: 'group', 'aria-label': label });
  fill(block, pieces);
  return block;
}

function colourTag({ kind, name, start, end, attributes, finished }: TagToken, advance: Advance): void {
  const nameStart = start + (kind === 'close' ? 2 : 1);
  advance(start);
  advance(nameStart, 'xml-mark');
  advance(nameStart + name.length, 'xml-name');
  for (const { start: attributeStart, nameEnd, value } of attributes) {
    advance(attributeStart);
    advance(nameEnd, 'xml-attribute');
    if (typeof value !== 'object') continue;
    advance(value.start - 1, 'xml-mark');
    advance(value.end + 1, 'xml-value');
  }
  if (!finished) return;
  advance(end - (kind === 'empty' ? 2 : 1));
  advance(end, 'xml-mark');
}
