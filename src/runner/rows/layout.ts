import { didYouMean, listOf, nearest, quote } from '../../text/phrases';
import { NO_DELIMITER, recordsOf, RowsError, type CsvRecord, type RowsFile, StrayQuoteError } from './records';
import type { Template } from './template';

export interface Column {
  readonly variable: string;
  /** As the file has it; in a plain list, the variable. */
  readonly title: string;
  readonly index: number;
}

/** How a file's records are to be read. */
export interface Layout {
  readonly delimiter: string;
  /** Those that a frame uses. */
  readonly columns: readonly Column[];
  /** Every title, used or not. Empty for a plain list. */
  readonly header: readonly string[];
  /** The number of the last record before the data. */
  readonly headEnd: number;
  /** The records before the data that hold something else than the header. */
  readonly passedOver: readonly CsvRecord[];
}

const DELIMITERS = [',', ';', '\t', '|'];
const RECORDS_LOOKED_AT = 30;
const USUAL_TITLE = /^(?:domain|host|contact|nsset|keyset)? ?(?:name|id|handle)?s?$/i;

/** The header is the early record that names most of the variables, under whichever delimiter. */
export async function layoutOf(file: RowsFile, template: Template): Promise<Layout> {
  const heads = await Promise.all(DELIMITERS.map((delimiter) => headOf(file, delimiter)));
  if (file.bytes.length < 5 && heads.every((head) => !head[0])) throw new RowsError(`${file.name} is empty.`);
  const candidates = heads.flatMap((head, index) =>
    head.map((record) => ({ record, head, delimiter: DELIMITERS[index] ?? ',', columns: columnsIn(record, template) })),
  );
  const width = ({ cells }: CsvRecord): number => cells.length;
  const [best] = candidates
    .filter(({ columns }) => columns[0])
    .sort((a, b) => b.columns.length - a.columns.length || width(b.record) - width(a.record));
  if (!best) return plainList(file, template, heads);

  const { record, head, columns } = best;
  const layout = {
    delimiter: width(record) > 1 ? best.delimiter : NO_DELIMITER,
    columns,
    header: record.cells.map((title) => title.trim()),
    headEnd: record.number,
    passedOver: head.filter((earlier) => earlier.number < record.number && !isBlank(earlier) && !isHint(earlier)),
  };
  verifyColumns(file, template, layout);
  return layout;
}

export function isBlank({ cells }: CsvRecord): boolean {
  return cells.every((cell) => cell.trim() === '');
}

/** A line such as `sep=;`, which tells Excel the delimiter. */
function isHint({ number, cells }: CsvRecord): boolean {
  return number === 1 && /^sep=.?$/i.test(cells.join(''));
}

export function folded(name: string): string {
  return name
    .normalize()
    .toLowerCase()
    .replace(/[\s_-]+/g, '');
}

/** Under a wrong delimiter, quotes are out of place; what came before that still counts. */
async function headOf(file: RowsFile, delimiter: string): Promise<CsvRecord[]> {
  const head: CsvRecord[] = [];
  try {
    for await (const record of recordsOf(file, delimiter))
      if (!isBlank(record) && head.push(record) >= RECORDS_LOOKED_AT) break;
  } catch (error) {
    if (!(error instanceof StrayQuoteError)) throw error;
  }
  return head;
}

function columnsIn({ cells }: CsvRecord, { names }: Template): Column[] {
  return [...names]
    .map((variable) => ({
      variable,
      index: cells.findIndex((cell) => folded(cell.replace(/^\s*\{\{|\}\}\s*$/g, '')) === folded(variable)),
    }))
    .filter(({ index }) => index >= 0)
    .map((column) => ({ ...column, title: cells[column.index]?.trim() ?? '' }))
    .sort((a, b) => a.index - b.index);
}

function verifyColumns({ name }: RowsFile, { lacking, sources }: Template, { columns, header }: Layout): void {
  const twice = columns.find(({ title }) => header.filter((other) => folded(other) === folded(title)).length > 1);
  if (twice) throw new RowsError(`${name} has two columns named ${quote(twice.title)}. Rename or remove one.`);
  const given = columns.find(({ variable }) => Object.hasOwn(sources[0]?.settings.variables ?? {}, variable));
  if (given)
    throw new RowsError(
      `${quote(given.variable)} is a column of ${name}, and --var gives it too. Leave out one of the two.`,
    );
  const missing = [...lacking].find((variable) => !columns.some((column) => column.variable === variable));
  if (missing !== undefined)
    throw noColumn(
      name,
      [missing],
      header.filter((title) => !columns.some((column) => column.title === title)),
    );
}

function noColumn(file: string, variables: readonly string[], titles: readonly string[]): RowsError {
  const isGarbled = titles.some((title) => title.includes('\uFFFD'));
  const advice =
    didYouMean(nearest(variables[0] ?? '', titles)) ||
    (isGarbled ? ' Its header is not UTF-8: save it as “CSV UTF-8”.' : '');
  return new RowsError(
    `${file} has no column named ${listOf(variables.map(quote), 'or')}.${advice} A column gives the variable of its name.`,
  );
}

/** One value a line and no header will do for files that want one variable. */
function plainList(
  file: RowsFile,
  { lacking, names, captures, sources }: Template,
  heads: readonly CsvRecord[][],
): Layout {
  const open = [...names].filter(
    (name) => !captures.has(name) && !Object.hasOwn(sources[0]?.settings.variables ?? {}, name),
  );
  const wanted = lacking.size > 0 ? [...lacking] : open;
  const [variable] = wanted;
  if (variable === undefined)
    throw new RowsError(
      `No frame has a variable for ${file.name} to fill in. Write one, such as {{name}}, where each row’s value belongs.`,
    );
  const filled = ({ cells }: CsvRecord): string[] => cells.filter((cell) => cell.trim() !== '');
  const widest = heads.flat().sort((a, b) => filled(b).length - filled(a).length)[0];
  const isList = (head: readonly CsvRecord[]): boolean =>
    head.slice(titlesIn(head, variable)).every((record) => filled(record).length === 1);
  if (wanted.length > 1 || !heads.every(isList)) throw noColumn(file.name, wanted, widest ? filled(widest) : []);

  // Spreadsheets pad short rows with delimiters.
  const padded = heads.findIndex((head) => head.at(-1)?.cells[1] !== undefined);
  const head = heads[Math.max(padded, 0)] ?? [];
  const titles = head.slice(0, titlesIn(head, variable));
  const index = head.at(-1)?.cells.findIndex((cell) => cell.trim() !== '') ?? 0;
  return {
    delimiter: DELIMITERS[Math.max(padded, 0)] ?? ',',
    columns: [{ variable, title: variable, index }],
    header: [],
    headEnd: titles.at(-1)?.number ?? 0,
    passedOver: titles.filter((record) => !isHint(record)),
  };
}

/** How many records at the top of a plain list are no names: a usual header, or words above names without spaces. */
function titlesIn(head: readonly CsvRecord[], variable: string): number {
  const texts = head.map(({ cells }) => cells.join(' ').trim());
  const hasSpaces = (text: string | undefined): boolean => /\s/.test(text ?? '');
  const isProse = (text: string): boolean =>
    hasSpaces(text) && !hasSpaces(texts.at(-1)) && !/^\S+\.\w+\s|\s\S*\.\p{L}+$/u.test(text);
  const isTitle = (text: string, index: number): boolean =>
    isProse(text) ||
    USUAL_TITLE.test(text) ||
    folded(text) === `${folded(variable)}s` ||
    (index === 0 && text.startsWith('sep='));
  return Math.max(
    0,
    texts.findIndex((text, index) => !isTitle(text, index)),
  );
}
