import type { Span } from '../../text/finding';
import type { XmlElement } from '../../xml/element';

export function covers({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

/** `offset` counts from the start of the file. */
export function frameAt<T extends Span>(frames: readonly T[], offset: number): T | undefined {
  return frames.find(({ end }) => offset <= end);
}

/** The innermost element whose tags or content hold the offset. */
export function elementAt(element: XmlElement | undefined, offset: number): XmlElement | undefined {
  if (!element || offset <= element.start || offset > element.end) return undefined;
  return (
    elementAt(
      element.children.findLast(({ start }) => start < offset),
      offset,
    ) ?? element
  );
}
