import type { Checker } from '../../../language/checking/checker';
import type { SendOptions } from '../call';
import { csvFormat } from './csv';
import type { Format } from './format';
import { jsonFormat } from './json';
import { junitFormat } from './junit';
import { textFormat } from './text';

const FORMATS = { text: textFormat, json: jsonFormat, junit: junitFormat, csv: csvFormat };

export function formatFor(checker: Checker, options: SendOptions): Format {
  return FORMATS[options.format](checker, options);
}
