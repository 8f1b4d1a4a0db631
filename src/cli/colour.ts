import type { Severity } from '../text/finding';

const STYLES = { good: 'green', error: 'red', warning: 'yellow', info: 'cyan', hint: 'cyan', heading: 'bold' } as const;

export type Paint = (tone: Severity | 'good' | 'heading', text: string) => string;

export const plain: Paint = (_tone, text) => text;

/** Colour for a terminal, unless `NO_COLOR` is set. Paint text last: `visible` would show the codes. */
export function paintFor(stream: NodeJS.WriteStream): Paint {
  if (!stream.isTTY || process.env.NO_COLOR || process.env.TERM === 'dumb') return plain;
  const { styleText } = process.getBuiltinModule('node:util');
  return (tone, text) => styleText(STYLES[tone], text, { validateStream: false });
}
