import type { Span } from '../text/finding';
import { escapeXml } from './escape';

/** A variable's value, or undefined if it is not known (yet). */
export type VariableLookup = (name: string) => string | undefined;

export interface VariableUse extends Span {
  readonly name: string;
}

const VARIABLE = /\{\{([^{}<>\r\n]{1,200})\}\}/g;

export function findVariables(text: string, offset = 0): VariableUse[] {
  return [...text.matchAll(VARIABLE)].map((match) => ({
    name: (match[1] ?? '').trim(),
    start: offset + match.index,
    end: offset + match.index + match[0].length,
  }));
}

/** Replaces the known variables once: a value that looks like a variable stays as it is. */
export function fillVariables(
  text: string,
  lookup: VariableLookup,
  escape: (value: string) => string = String,
): string {
  return text.replace(VARIABLE, (whole, name: string) => {
    const value = lookup(name.trim());
    return value === undefined ? whole : escape(value);
  });
}

/** A CDATA section cannot hold `]]>` or a carriage return, so the value steps out of it. An empty one might join a `]]>`. */
export function escapeInCdata(value: string): string {
  return /[\]>\r]|^$/.test(value) ? `]]>${escapeXml(value)}<![CDATA[` : value;
}

export function withLiteralBraces(wire: string): string {
  return wire.replace(/<!\[CDATA\[[^]*?\]\]>|\{\{/g, (found) =>
    found.replaceAll('{{', found === '{{' ? '{&#123;' : '{]]><![CDATA[{'),
  );
}
