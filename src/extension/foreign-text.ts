import { visible, withQuotes } from '../text/phrases';

/** A message for a place that shows no Markdown. */
export function asPlain(text: string): string {
  return withQuotes(visible(text));
}

/** Foreign text for a label, where VS Code would turn `$(name)` into an icon. */
export function asLabel(text: string): string {
  return asPlain(text).replace(/\s+/g, ' ').replaceAll('$(', '\\$(');
}

/** Foreign text for a notification, where VS Code would turn `[text](command:…)` into a link. */
export function asNotice(text: string): string {
  return asPlain(text).replaceAll('](', '] (');
}
