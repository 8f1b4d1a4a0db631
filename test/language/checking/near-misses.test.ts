import { expect, it } from 'vitest';
import { findingsIn, fixed, frame } from '../../support/checking';
import { planScript } from '../../support/scripts';

const HELLO = frame('ietf', '<hello/>');
const USE = '<?epp use profile="practice"?>';

it.each([
  'EPP use',
  'Epp use',
  'eep use',
  'ep use',
  'pep use',
  'eppp use',
  ' epp use',
  '\n  epp use',
  'epp-use',
  'epp:use',
  'epp_use',
  'eppuse',
  'EPP-USE',
  'epp: use',
  'eppx use',
  'rpp use',
  'use',
])('<?%j is an error with a fix, and nothing forces it', (opening) => {
  const text = `<?${opening} profile="practice"?>${HELLO}`;
  expect(findingsIn(text)).toContainEqual(expect.objectContaining({ code: 'rule/directive', severity: 'error' }));
  expect(fixed(text, /^Change to `<\?epp/)).toBe(USE + HELLO);
  expect(planScript(text).obstacles).not.toEqual([]);
});

it.each([`${HELLO}<?EPP reset?>`, `<?epp use profile="practice">${HELLO}`, `<?EPP use profile=“practice”?>${HELLO}`])(
  '%s stops the run too',
  (text) => {
    expect(planScript(text).obstacles).not.toEqual([]);
  },
);

it.each(['xml-stylesheet href="a"', 'php echo 1', 'app version="1"', 'epp-client build="7"', 'oxygen RNGSchema="a"'])(
  '<?%s is somebody else’s',
  (instruction) => {
    expect(findingsIn(`<?${instruction}?><!-- <?EPP use?> -->${HELLO}`)).toEqual([]);
  },
);
