import { atName, payloadOf, type Rule } from '../../../epp/rule';
import type { Fix } from '../../../text/finding';
import { quote } from '../../../text/phrases';
import { insertion } from '../../../xml/edits';

export const discloseAddress: Rule = {
  code: 'rule/fred-disclose-address',
  title: 'An update’s disclosure keeps the address public',
  severity: 'warning',
  explanation:
    'A `disclose` in an update replaces the whole setting. In .cz only an identified or validated contact with no' +
    ' organisation may hide its address. For any other, it must have `flag="1"` and list `addr`, or the update ' +
    'gets 2304. It is a warning because the frame shows neither the contact’s state nor the operator’s policy.',
  *check(command) {
    const change = payloadOf(command, 'contact:update')?.child('chg');
    const disclose = change?.child('disclose');
    const flag = disclose?.attribute('flag');
    if (!disclose || !flag || flag.unresolved) return;
    const shows = ['1', 'true'].includes(flag.value.trim());
    if (shows && disclose.child('addr')) return;
    const addr = disclose.qualify('addr');
    // Turning the flag round would publish what the user listed to hide.
    const fixes = (): Fix[] =>
      shows ? [{ title: 'Keep the address public', edits: [insertion(disclose, 0, `<${addr}/>`)] }] : [];
    const cure = shows
      ? `add ${quote(addr)}`
      : `use \`flag="1"\` and list only what is to be public, with ${quote(addr)}`;
    yield atName(
      disclose,
      `In .cz this hides the address, which only an identified or validated contact with no organisation may do. For any other, ${cure}.`,
      { fixes },
    );
  },
};
