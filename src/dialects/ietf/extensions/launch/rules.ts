import { atName, atValue, extensionOf, type Rule } from '../../../../epp/rule';
import { quote } from '../../../../text/phrases';

export const launchPhase: Rule = {
  code: 'rule/launch-phase',
  title: 'A launch command names its phase',
  severity: 'warning',
  explanation:
    'Under RFC 8334 a `custom` phase is told by its `name`, and a check for claims or availability is made for ' +
    'one phase. Only a check of the type `trademark` has none. A registry with a single phase may not mind.',
  *check(command) {
    const extension = extensionOf(command, `launch:${command.verb.local}`);
    const phase = extension?.child('phase');
    if (phase?.value === 'custom' && !phase.attribute('name'))
      yield atValue(phase, 'Add `name`, with the registry’s own name for this phase.');
    if (extension?.local === 'check' && !phase && extension.attributeValue('type') !== 'trademark')
      yield atName(
        extension,
        `Add ${quote(extension.qualify('phase'))}, or ask with \`type="trademark"\` whatever the phase.`,
      );
  },
};

const DAY_MS = 86_400_000;

export const launchNotice: Rule = {
  code: 'rule/launch-notice',
  title: 'A claims notice is still valid, and was when it was accepted',
  severity: 'warning',
  explanation:
    'A registry refuses a claims notice that has run out, or whose acceptance lies after its end or in the future. ' +
    'The holder then has to accept a fresh one.',
  *check(command) {
    const now = command.now.getTime();
    for (const notice of extensionOf(command, 'launch:create')?.all('notice') ?? []) {
      const [end, accepted] = [notice.child('notAfter'), notice.child('acceptedDate')];
      if (!end || !accepted) continue;
      if (Date.parse(end.value) < now)
        yield atValue(end, 'This notice has run out. Fetch a fresh one, and have the holder accept it.');
      // A day is allowed for, since a time without a zone may be anyone's.
      if (Date.parse(accepted.value) > Math.min(Date.parse(end.value), now + DAY_MS))
        yield atValue(
          accepted,
          `Give the time when the holder accepted the notice: in the past, and before ${quote(end.name)}.`,
        );
    }
  },
};

export const launchSignedMark: Rule = {
  code: 'rule/launch-signed-mark',
  title: 'An encoded signed mark is base64 alone',
  severity: 'warning',
  explanation:
    'An SMD file opens with lines for people to read. Only what stands between its BEGIN and END lines goes in ' +
    '`encodedSignedMark`. The mark itself and its signature are not checked.',
  *check(command) {
    for (const mark of extensionOf(command, 'launch:create')?.all('encodedSignedMark') ?? []) {
      if ((mark.attributeValue('encoding') ?? 'base64') === 'base64' && !/^[A-Za-z\d+/=\s]+$/.test(mark.value))
        yield atValue(
          mark,
          'This is not base64. Paste only what stands between the BEGIN and END lines of the SMD file.',
        );
    }
  },
};
