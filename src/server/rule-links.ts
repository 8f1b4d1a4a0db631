import { pathToFileURL } from 'node:url';
import { ruleEntry } from '../language/checking/rule-entries';
import { SHOW_RULE } from './protocol';

/** The extension shows the entry alone, and rendered. Another editor gets its line in the file. */
export function linkTo(code: string, isWorkbench: boolean): string | undefined {
  const entry = ruleEntry(code);
  if (!entry) return undefined;
  if (isWorkbench) return `command:${SHOW_RULE}?${encodeURIComponent(JSON.stringify([code]))}`;
  return `${pathToFileURL(entry.file).href}#L${entry.line}`;
}
