import { expect, test } from 'vitest';
import { editorForTest } from './harness';

const IETF = 'urn:ietf:params:xml:ns';
const NASK = 'http://www.dns.pl/nask-epp-schema';

const registries = [
  { registry: 'NASK', epp: `${NASK}/epp-2.1`, domain: `${NASK}/domain-2.1`, name: 'first-send.pl' },
  { registry: 'FRED', epp: `${IETF}:epp-1.0`, domain: 'http://www.nic.cz/xml/epp/domain-1.4', name: 'first-send.cz' },
  { registry: 'Ficora', epp: `${IETF}:epp-1.0`, domain: `${IETF}:domain-1.0`, name: 'first-send.fi' },
];

const checkWithTypo = ({ epp, domain, name }) => `<?xml version="1.0" encoding="UTF-8"?>
<epp xmlns="${epp}">
  <command>
    <check>
      <domain:check xmlns:domain="${domain}">
        <domain:name>${name}</domain:name>
      </domain:check>
    </check>
    <c1TRID>first-send-1</c1TRID>
  </command>
</epp>
`;

test.each(registries)('$registry: a typo is underlined, and the mended frame is answered', async (frame) => {
  const editor = await editorForTest({ files: { 'first-send.xml': checkWithTypo(frame) } });
  await editor.openFile('first-send.xml');
  await editor.squiggles('error').waitFor();
  await editor.statusBar.getByText(frame.registry).first().waitFor();
  const problems = await editor.problems();
  await expect.poll(() => problems.allTextContents()).toContainEqual(expect.stringMatching(/Did you mean .?clTRID/));

  await editor.replace('c1TRID', 'clTRID');
  await editor.squiggles('error').waitFor({ state: 'detached' });
  await editor.clickCodeLens('Send to registry');

  await editor.codeLens('1000').waitFor();
  const panel = editor.webview.locator('body');
  await expect.poll(() => panel.textContent()).toContain(frame.name);
  await expect.poll(() => panel.textContent()).toContain('1000');
  expect(await panel.textContent()).not.toContain('practice-1A');
});
