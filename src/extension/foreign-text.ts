import { visible } from '../text/phrases';

/** Foreign text for a label, where VS Code would turn `$(name)` into an icon. */
export function asLabel(text: string): string {
  return visible(text).replace(/\s+/g, ' ').replaceAll('$(', '\\$(');
}

/** Foreign text for a notification, where VS Code would turn `[text](command:…)` into a link. */
export function asNotice(text: string): string {
  return visible(text).replaceAll('](', '] (');
}
