/** Both count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export class LineIndex {
  // Outside the heap, which millions of blank lines would fill.
  private readonly starts: Uint32Array;

  constructor(text: string) {
    const lineEnd = /\r\n?|\n/g;
    let starts = new Uint32Array(16);
    let count = 1;
    while (lineEnd.test(text)) {
      if (count === starts.length) {
        const full = starts;
        (starts = new Uint32Array(count * 2)).set(full);
      }
      starts[count++] = lineEnd.lastIndex;
    }
    this.starts = starts.subarray(0, count);
  }

  positionAt(offset: number): Position {
    let low = 0;
    let high = this.starts.length - 1;
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if ((this.starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - (this.starts[low] ?? 0) + 1 };
  }

  offsetAt({ line, column }: Position): number {
    return (this.starts[Math.min(line, this.starts.length) - 1] ?? 0) + column - 1;
  }
}

const PIECE = 65_536;

/** With LF line ends. It goes piece by piece, since millions of replacements at once take gigabytes. */
export function withLineFeeds(text: string): string {
  if (!text.includes('\r')) return text;
  const pieces: string[] = [];
  for (let start = 0, end; start < text.length; start = end) {
    end = start + PIECE + (text[start + PIECE] === '\n' ? 1 : 0);
    pieces.push(text.slice(start, end).split(/\r\n?/).join('\n'));
  }
  return pieces.join('');
}
