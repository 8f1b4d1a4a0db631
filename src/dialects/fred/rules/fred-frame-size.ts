import { atName, type Rule } from '../../../epp/rule';
import type { XmlElement } from '../../../xml/element';

// A code unit takes three bytes at most.
const SURELY_SHORT = 5000;

export const frameSize: Rule = {
  code: 'rule/fred-frame-size',
  title: 'A request has at most 16,000 bytes',
  severity: 'error',
  explanation:
    'FRED closes the connection, with no answer, on a longer request. The size is that of the frame as it is ' +
    'sent, in UTF-8, with its comments and indentation. Split a long check or update into several commands.',
  *check(command) {
    const { root, dialect } = command;
    const { maxRequestBytes = Infinity } = dialect.session;
    if (root.source.length < SURELY_SHORT && !root.source.includes('{{')) return;
    const bytes = command.byteLength() - placeholderBytes(root);
    if (bytes <= maxRequestBytes) return;
    // Word for word what sending objects, so that it is shown once.
    const [most, actual] = [maxRequestBytes, bytes].map((count) => count.toLocaleString('en-US'));
    yield atName(
      root,
      `FRED hangs up without an answer on more than ${most} bytes, and this frame has ${actual}. Split it.`,
    );
  },
};

/** A variable that is not known yet may turn out empty. */
function placeholderBytes(root: XmlElement): number {
  const isOpen = (element: XmlElement): boolean =>
    element.unresolved || element.attributes.some(({ unresolved }) => unresolved);
  if (!root.descendants().some(isOpen)) return 0;
  return Buffer.byteLength(root.source.match(/\{\{[^{}]*\}\}/g)?.join('') ?? '');
}
