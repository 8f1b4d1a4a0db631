import { holdsSecret } from '../../secrets/secret-names';
import type { Finding } from '../../text/finding';
import { LineIndex } from '../../text/lines';
import type { XmlElement } from '../../xml/element';
import type { Reason } from './answer';

/** A checker's error as the reason for a refusal. Wherever its words could spell out a secret, only the place is told. */
export function reasonFor(finding: Finding, text: string, root: XmlElement | undefined): Reason {
  const { line, column } = new LineIndex(text).positionAt(finding.span.start);
  const place = `line ${line}, column ${column}`;
  const malformed = { text: `The XML is not well-formed at ${place}.` };
  if (!root) return malformed;
  const { start } = finding.span;
  const around = root.descendants(undefined, [root]).filter((element) => element.start <= start && start < element.end);
  const secret = around.find(holdsSecret);
  if (finding.code.startsWith('xml/'))
    return finding.code === 'xml/undeclared-prefix' && !secret ? { text: finding.message } : malformed;
  // Any other name in there may be a piece of the secret.
  const isAboutPw = finding.code === 'schema/unknown-element' && around.at(-1)?.local === 'pw';
  if (secret && !isAboutPw) return { text: `The content of ${secret.name} is not valid (${place}).`, element: secret };
  const isTelling = root
    .descendants()
    .some((element) => element.value.length > 3 && holdsSecret(element) && finding.message.includes(element.value));
  return {
    text: isTelling ? `The command is not valid at ${place}.` : finding.message,
    element: around.at(-1) ?? root,
    withholdsValue: isTelling || !finding.code.startsWith('rule/'),
  };
}

/** The value of the element at fault, where an error may repeat it. */
export function echoedValue({ element, withholdsValue }: Reason): string | undefined {
  return !element || withholdsValue || holdsSecret(element) ? undefined : element.value;
}
