import { cp, mkdir, mkdtemp, writeFile } from 'node:fs/promises';
import path from 'node:path';
import type { Page } from 'playwright-core';
import { inject, onTestFinished } from 'vitest';
import { launchBrowser } from '../../scripts/browser.mjs';
import { folderUrl, startCodeServer } from '../../scripts/code-server.mjs';
import { inProject } from '../../scripts/project.mjs';
import { Editor } from './editor';

const THEMES = { dark: 'Default Dark Modern', light: 'Default Light Modern', contrast: 'Default High Contrast' };

export interface EditorOptions {
  /** The workspace is a copy of this folder; examples/ by default. */
  folder?: string;
  /** More files for the workspace, by relative path. */
  files?: Record<string, string | Uint8Array>;
  settings?: Record<string, unknown>;
  /** Nothing but the theme is changed from what a new user has. */
  hasDefaults?: boolean;
  theme?: keyof typeof THEMES;
  /** `false` opens the workspace in Restricted Mode. */
  trusted?: boolean;
  /** Reaches the extension host. */
  env?: Record<string, string>;
  viewport?: { width: number; height: number };
}

async function createWorkspace(profile: string, { folder = inProject('examples'), files = {} }: EditorOptions) {
  const workspace = path.join(profile, path.basename(folder));
  await cp(folder, workspace, { recursive: true });
  for (const [name, contents] of Object.entries(files)) {
    await mkdir(path.dirname(path.join(workspace, name)), { recursive: true });
    await writeFile(path.join(workspace, name), contents);
  }
  return workspace;
}

function settingsFor({ theme = 'dark', settings, hasDefaults }: EditorOptions) {
  if (hasDefaults) return { 'workbench.colorTheme': THEMES[theme] };
  return {
    'workbench.colorTheme': THEMES[theme],
    'security.workspace.trust.startupPrompt': 'never',
    // With this space, closing the find widget scrolls the first CodeLens out of sight.
    'editor.find.addExtraSpaceOnTop': false,
    'editor.minimap.enabled': false,
    'files.autoSave': 'off',
    ...settings,
  };
}

async function load(page: Page, url: string) {
  page.setDefaultTimeout(Number(process.env.EPP_E2E_TIMEOUT_MS ?? 40_000));
  await page.goto(url);
  await page.locator('.explorer-folders-view .monaco-list-row, .getting-started-step').first().waitFor();
}

/** A clean VS Code with the built .vsix installed, with a port and folders of its own. The caller closes it. */
export async function launchEditor(options: EditorOptions = {}) {
  const profile = await mkdtemp(path.join(inject('scratch'), 'run-'));
  const workspace = await createWorkspace(profile, options);
  const server = await startCodeServer({
    profile,
    vsix: inject('vsix'),
    settings: settingsFor(options),
    workspaceTrust: options.trusted === false,
    env: { HOME: profile, ...options.env },
  });
  let browser;
  const close = async () => {
    await browser?.close();
    server.stop();
  };
  try {
    browser = await launchBrowser();
    const page = await browser.newPage({ viewport: options.viewport ?? { width: 1440, height: 900 } });
    await load(page, folderUrl(server.address, workspace));
    return new Editor(page, workspace, close);
  } catch (error) {
    await close();
    throw error;
  }
}

/** An editor that lasts for the running test, and leaves a screenshot if that fails. */
export async function editorForTest(options?: EditorOptions) {
  const editor = await launchEditor(options);
  onTestFinished(async ({ task }) => {
    try {
      if (task.result?.state === 'fail') console.log(await editor.screenshot(`failed-${task.id}.png`));
    } finally {
      await editor.close();
    }
  });
  return editor;
}
