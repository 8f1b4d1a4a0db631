import { commands, type Disposable } from 'vscode';
import { ruleEntry } from '../../language/checking/rule-entries';
import { editorColumn } from '../editors';
import { ReadOnlyTexts } from '../read-only-texts';

/** Shows one entry of the list of rules, rendered. */
export class RulePages implements Disposable {
  private readonly texts = new ReadOnlyTexts('epp-rule');

  async show(code: string): Promise<void> {
    const entry = ruleEntry(code);
    if (!entry) return;
    const uri = this.texts.uriOf(`${code.replace('/', ' ')}.md`, entry.markdown);
    await commands.executeCommand('vscode.openWith', uri, 'vscode.markdown.preview.editor', editorColumn());
  }

  dispose(): void {
    this.texts.dispose();
  }
}
