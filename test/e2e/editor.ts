import path from 'node:path';
import type { Page } from 'playwright-core';
import { inProject } from '../../scripts/project.mjs';

/** VS Code as a user drives it. What returns a locator waits for nothing; use `expect.poll` or `waitFor`. */
export class Editor {
  constructor(
    readonly page: Page,
    readonly workspace: string,
    readonly close: () => Promise<void>,
  ) {}

  /** Opens a file by its path within the workspace. */
  async openFile(name: string) {
    const label = path.basename(name);
    await this.quickOpen(path.join(this.workspace, name), label);
    await this.page.locator(`.editor-group-container.active .monaco-editor[data-uri$="${encodeURI(name)}"]`).waitFor();
  }

  /** Runs a command by its title in the palette. */
  async runCommand(title: string) {
    await this.quickOpen(`>${title}`, title);
  }

  /** Chooses from the quick pick that is open. */
  async pick(label: string) {
    await this.quickPickRow(label).click();
  }

  /** Waits for the input box or quick pick that has these words. */
  async asks(question: string) {
    const widget = this.page.locator('.quick-input-widget');
    await widget.getByText(question).or(widget.getByPlaceholder(question)).filter({ visible: true }).first().waitFor();
  }

  async answer(question: string, text: string) {
    await this.asks(question);
    await this.quickInput.fill(text);
    await this.quickInput.press('Enter');
  }

  /** As on a slow remote, Enter comes before the extension has heard of the text. */
  async answerAtOnce(question: string, text: string) {
    await this.asks(question);
    await this.quickInput.evaluate((input: HTMLInputElement, value) => {
      input.value = value;
      input.dispatchEvent(new Event('input', { bubbles: true }));
      input.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', code: 'Enter', keyCode: 13, bubbles: true }));
    }, text);
  }

  /** Replaces every occurrence in the active file, through the find widget. */
  async replace(text: string, replacement: string) {
    await this.runCommand('Focus Active Editor Group');
    await this.page.keyboard.press(process.platform === 'darwin' ? 'Meta+Alt+f' : 'Control+h');
    const widget = this.page.locator('.editor-group-container.active .find-widget');
    await widget.locator('.find-part textarea').fill(text);
    await widget.locator('.replace-part textarea').fill(replacement);
    await widget.locator('.codicon-find-replace-all:not(.disabled)').click();
    await widget.locator('.codicon-widget-close').click();
    await this.parkPointer();
  }

  /** Selects the next occurrence in the active file. Escape would not do to leave: a notification takes it first. */
  async select(text: string) {
    await this.page.keyboard.press('Control+f');
    const widget = this.page.locator('.editor-group-container.active .find-widget');
    await widget.locator('.find-part textarea').fill(text);
    await widget.locator('.codicon-widget-close').click();
  }

  codeLens(title: string | RegExp) {
    return this.page.locator('.codelens-decoration > *').filter({ hasText: title, visible: true });
  }

  /** The answer that is shown with a frame. */
  answerOf(text: string | RegExp) {
    const source = typeof text === 'string' ? text : text.source;
    // A hint's spaces do not break, and one that wraps goes on in the next line.
    return this.page
      .locator('.view-line')
      .filter({ hasText: new RegExp(`[✓✗⚠]\\s.*${source.replaceAll(' ', '\\s')}`) });
  }

  /** With real key presses, which alone open suggestions. A tab or a line break in the text is that key. */
  async type(text: string) {
    for (const piece of text.split(/([\t\n])/)) {
      if (piece === '\t' || piece === '\n') {
        // Long enough for any suggestion to show up and take the key.
        await this.page.waitForTimeout(500);
        await this.page.keyboard.press(piece === '\t' ? 'Tab' : 'Enter');
      } else await this.page.keyboard.type(piece, { delay: 40 });
    }
  }

  suggestion(label: string | RegExp) {
    return this.page.locator('.suggest-widget.visible .monaco-list-row').filter({ hasText: label });
  }

  /** What the active editor shows, with its lines in order and all white space left out. */
  shownText() {
    return this.page
      .locator('.editor-group-container.active .view-lines')
      .first()
      .evaluate((view) =>
        [...view.querySelectorAll<HTMLElement>('.view-line')]
          .sort((a, b) => a.offsetTop - b.offsetTop)
          .map((line) => line.textContent)
          .join('')
          .replace(/\s/g, ''),
      );
  }

  /** VS Code loses a click on a lens that it is redrawing, and shows remembered lenses as plain text until then. */
  async clickCodeLens(title: string | RegExp, index = 0) {
    const link = this.codeLens(title).and(this.page.locator('a')).nth(index);
    let drawn;
    do {
      drawn = await link.getAttribute('id');
      await this.page.waitForTimeout(800);
    } while (drawn !== (await link.getAttribute('id')));
    await link.click();
  }

  /** Presses a button of a modal dialog or of a notification. */
  async clickButton(label: string) {
    const prompts = this.page.locator('.monaco-dialog-box, .notifications-toasts');
    await prompts.getByRole('button', { name: label, exact: true }).click();
  }

  squiggles(severity: 'error' | 'warning' | 'info' = 'error') {
    return this.page.locator(`.squiggly-${severity}`);
  }

  /** Opens the Problems view and returns its messages. */
  async problems() {
    await this.runCommand('Focus Problems');
    return this.page.locator('.markers-panel .marker-message-line');
  }

  get statusBar() {
    return this.page.locator('.part.statusbar');
  }

  get webview() {
    return this.page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
  }

  async grantTrust() {
    await this.runCommand('Manage Workspace Trust');
    await this.page
      .locator('.workspace-trust-editor')
      .getByRole('button', { name: /^Trust\b/ })
      .first()
      .click();
    await this.statusBar.getByText('Restricted Mode').waitFor({ state: 'hidden' });
  }

  /** A relative name goes under .cache/screenshots. Returns the file's path. */
  async screenshot(name: string) {
    const file = path.resolve(inProject('.cache', 'screenshots'), name);
    await this.page.screenshot({ path: file });
    return file;
  }

  /** A pointer left where it clicked soon brings up a tooltip, which takes the next Escape. */
  private parkPointer() {
    return this.page.mouse.move(2, 2);
  }

  private get quickInput() {
    return this.page.locator('.quick-input-widget input.input');
  }

  private quickPickRow(label: string) {
    return this.page.locator('.quick-input-list .monaco-list-row').filter({ hasText: label, visible: true }).first();
  }

  /** The palette does not refresh while extensions load, and closes if they take the focus, so this tries again. */
  private async quickOpen(query: string, label: string, attempts = 8): Promise<void> {
    const timeout = 8_000;
    try {
      await this.statusBar.focus();
      await this.page.keyboard.press('F1');
      await this.quickInput.fill(query, { timeout });
      await this.quickPickRow(label).click({ timeout });
      await this.parkPointer();
    } catch (error) {
      if (attempts === 1) throw new Error(`The palette did not offer "${label}".`, { cause: error });
      await this.page.keyboard.press('Escape');
      await this.quickOpen(query, label, attempts - 1);
    }
  }
}
