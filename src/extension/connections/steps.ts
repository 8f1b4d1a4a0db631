import { window, type QuickPickItem } from 'vscode';

export class Dismissed extends Error {}

/** A series of questions, each headed "Title (2/6)". They throw `Dismissed` if the user gives up. */
export class Steps {
  private step = 0;

  constructor(
    private readonly title: string,
    private readonly total: number,
  ) {}

  /** A question that follows from an answer shares that one's number. */
  next(): this {
    this.step++;
    return this;
  }

  /** `typedItem` turns what is typed into an item of its own. */
  choose<Item extends QuickPickItem>(
    placeholder: string,
    items: readonly Item[],
    typedItem?: (typed: string) => Item | undefined,
  ): Promise<Item> {
    const options = { title: this.heading, placeholder, items, ignoreFocusOut: true, matchOnDescription: true };
    const pick = Object.assign(window.createQuickPick<Item>(), options);
    if (typedItem) {
      pick.onDidChangeValue((typed) => {
        const own = typedItem(typed.trim());
        // Last, since VS Code tells a choice by its place in the list, and may still be showing the old one.
        pick.items = own ? [...items, { ...own, alwaysShow: true }] : items;
      });
    }
    pick.show();
    return new Promise<Item>((resolve, reject) => {
      pick.onDidAccept(() => {
        // Enter right after a paste comes before the typed item is in the list.
        const chosen = pick.selectedItems[0] ?? typedItem?.(pick.value.trim());
        if (chosen) resolve(chosen);
      });
      pick.onDidHide(() => reject(new Dismissed()));
    }).finally(() => pick.dispose());
  }

  async type(prompt: string, value: string, mistakeIn: (text: string) => string | undefined): Promise<string> {
    const validateInput = (text: string): string | undefined => mistakeIn(text.trim());
    const typed = await window.showInputBox({
      title: this.heading,
      prompt,
      value,
      validateInput,
      ignoreFocusOut: true,
    });
    if (typed === undefined) throw new Dismissed();
    return typed.trim();
  }

  private get heading(): string {
    return `${this.title} (${this.step}/${this.total})`;
  }
}
