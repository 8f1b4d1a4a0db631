export type Child = Node | string | false | undefined;

/** Strings become text nodes, so nothing that a registry says can become markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const created = document.createElement(tag);
  if (className) created.className = className;
  for (const child of children) if (child) created.append(child);
  return created;
}

export function icon(name: string): HTMLElement {
  const created = element('span', `codicon codicon-${name}`);
  created.ariaHidden = 'true';
  return created;
}
