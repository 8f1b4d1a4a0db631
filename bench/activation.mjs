import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { launchBrowser } from '../scripts/browser.mjs';
import { folderUrl, startCodeServer } from '../scripts/code-server.mjs';
import { packageExtension } from '../scripts/package.mjs';
import { temporaryFolder } from '../scripts/processes.mjs';

/** The time is VS Code's own figure, from its list of running extensions. */
export async function activation() {
  const profile = temporaryFolder('epp-bench-');
  const [vsix, workspace] = [path.join(profile, 'bench.vsix'), path.join(profile, 'workspace')];
  mkdirSync(workspace);
  writeFileSync(path.join(workspace, 'pom.xml'), '<project/>');
  await packageExtension(vsix);
  const server = await startCodeServer({ profile, vsix, env: { HOME: profile } });
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(60_000);
    await page.goto(folderUrl(server.address, workspace));
    const file = page.getByRole('treeitem', { name: 'pom.xml' });
    await file.waitFor();
    // VS Code's own start would otherwise be counted against us.
    await page.waitForTimeout(8000);
    await file.click();
    await page.locator('.monaco-editor[data-uri$="pom.xml"]').waitFor();
    await page.waitForTimeout(3000);
    await page.keyboard.press('F1');
    await page.locator('.quick-input-widget input.input').fill('>Show Running Extensions');
    await page.locator('.quick-input-list').getByText('Show Running Extensions').first().waitFor();
    await page.keyboard.press('Enter');
    const row = page.locator('.runtime-extensions-editor .monaco-list-row', { hasText: 'EPP Workbench' });
    const ms = Number(/(\d+)ms/.exec(await row.locator('.activation-time').textContent())?.[1]);
    const servers = execFileSync('ps', ['-A', '-ww', '-o', 'args='], { encoding: 'utf8' })
      .split('\n')
      .filter((line) => line.includes(profile) && line.includes('server.mjs')).length;
    return [
      {
        work: 'Activation on XML that is not EPP',
        measured: `${ms} ms, ${servers} servers`,
        target: '50 ms, no server',
        holds: ms < 50 && servers === 0,
      },
    ];
  } finally {
    await browser.close();
    server.stop();
  }
}
