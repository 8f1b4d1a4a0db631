import { visible } from '../text/phrases';

export type Child = Node | string | false | undefined;

/** Strings become text nodes, so nothing that a registry says can become markup, or reorder the text around it. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const created = document.createElement(tag);
  if (className) created.className = className;
  fill(created, children);
  return created;
}

export function fill(parent: HTMLElement, children: readonly Child[]): void {
  parent.replaceChildren();
  for (const child of children) {
    if (child) parent.append(typeof child === 'string' ? visible(child.replace(/\r\n?/g, '\n')) : child);
  }
}

export function having<T extends HTMLElement>(target: T, attributes: Readonly<Record<string, string | number>>): T {
  for (const [name, value] of Object.entries(attributes)) target.setAttribute(name, String(value));
  return target;
}

export function icon(name: string): HTMLElement {
  return having(element('span', `codicon codicon-${name}`), { 'aria-hidden': 'true' });
}

export function button(className: string, onClick: () => void, ...children: Child[]): HTMLButtonElement {
  const created = element('button', className, ...children);
  created.addEventListener('click', onClick);
  return created;
}

export function iconButton(name: string, label: string, onClick: () => void): HTMLButtonElement {
  return having(button('tool', onClick, icon(name)), { title: label, 'aria-label': label });
}

/** With a word that shows where there is room. */
export function wordedButton(name: string, word: string, label: string, onClick: () => void): HTMLButtonElement {
  const created = iconButton(name, label, onClick);
  created.classList.add('worded');
  created.append(element('span', 'word', word));
  return created;
}

export function textBox(label: string, placeholder: string): HTMLInputElement {
  return having(element('input', ''), { type: 'text', 'aria-label': label, placeholder, spellcheck: 'false' });
}

/** Runs `work` once calls have paused. */
export function debounced(work: () => void, ms: number): () => void {
  let timer: number | undefined;
  return () => {
    clearTimeout(timer);
    timer = window.setTimeout(work, ms);
  };
}
