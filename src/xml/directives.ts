import { spanOf, type Span } from '../text/finding';
import { unescapeXml, escapeXml } from './escape';
import { scanMarks } from './scan';
import { excessOf } from './too-many-parts';

export interface DirectiveArgument {
  readonly name: string;
  /** References are resolved; variables are not. */
  readonly value: string;
  readonly nameSpan: Span;
  readonly valueSpan: Span;
}

/** `<?epp name argument="value"?>` */
export interface Directive extends Span {
  readonly name: string;
  readonly nameSpan: Span;
  readonly arguments: readonly DirectiveArgument[];
  /** The first stretch that is not `argument="value"`. */
  readonly unreadable: Span | undefined;
  /** It stands before the frame's root, the one place where it counts. */
  readonly inProlog: boolean;
}

const HEAD = /^<\?epp(?=\s|\?>)\s*([\w-]*)/;

export function isDirective(instruction: string): boolean {
  return HEAD.test(instruction);
}

export function readDirectives(frame: string): Directive[] {
  if (!frame.includes('<?epp') || excessOf(frame)) return [];
  const directives: Directive[] = [];
  let inProlog = true;
  for (const mark of scanMarks(frame)) {
    if (mark.kind === 'open') inProlog = false;
    const head = mark.kind === 'instruction' && HEAD.exec(frame.slice(mark.start, mark.end));
    if (!head) continue;
    const name = head[1] ?? '';
    const nameEnd = mark.start + head[0].length;
    const nameSpan = name ? spanOf(nameEnd - name.length, name.length) : spanOf(mark.start, '<?epp'.length);
    const rest = readArguments(frame.slice(nameEnd, mark.end - 2), nameEnd);
    directives.push({ start: mark.start, end: mark.end, name, nameSpan, inProlog, ...rest });
  }
  return directives;
}

export function argumentOf(directive: Directive, name: string): DirectiveArgument | undefined {
  return directive.arguments.find((argument) => argument.name === name);
}

function readArguments(text: string, offset: number): Pick<Directive, 'arguments' | 'unreadable'> {
  const pattern = /(\s+)([\w-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/y;
  const found: DirectiveArgument[] = [];
  let position = 0;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const [, space = '', name = '', doubleQuoted, singleQuoted] = match;
    const raw = doubleQuoted ?? singleQuoted ?? '';
    position = pattern.lastIndex;
    found.push({
      name,
      value: unescapeXml(raw),
      nameSpan: spanOf(offset + match.index + space.length, name.length),
      valueSpan: spanOf(offset + position - 1 - raw.length, raw.length),
    });
  }
  const rest = text.slice(position).trim();
  return {
    arguments: found,
    unreadable: rest ? spanOf(offset + text.indexOf(rest, position), rest.length) : undefined,
  };
}

export function directiveText(name: string, values: Readonly<Record<string, string | undefined>>): string {
  const given = Object.entries(values).flatMap(([key, value]) =>
    value === undefined ? [] : ` ${key}="${escapeXml(value).replaceAll('&apos;', "'")}"`,
  );
  return `<?epp ${name}${given.join('')}?>`;
}
