import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileErrorCause } from '../text/file-errors';
import { LineIndex } from '../text/lines';
import type { DecodedText } from '../xml/decode';
import { readXmlFile } from '../xml/read-file';
import { ConfigError, parseConfig, type Config } from './parse';

export const CONFIG_FILE = 'epp.config.json';

export function emptyConfig(folder: string): Config {
  return { folder, profiles: [], dialects: [], schemas: [], rules: {}, warnings: [] };
}

function findConfigFile(folder: string): string | undefined {
  const file = join(folder, CONFIG_FILE);
  if (existsSync(file)) return file;
  return dirname(folder) === folder ? undefined : findConfigFile(dirname(folder));
}

/** Throws a `ConfigError`. */
function loadConfig(file: string): Config {
  let decoded: DecodedText;
  try {
    decoded = readXmlFile(file);
  } catch (error) {
    throw new ConfigError(`${file} cannot be read: ${fileErrorCause(error)}.`, file);
  }
  const { text, fault } = decoded;
  if (!fault) return parseConfig(text, file, dirname(resolve(file)));
  const { line } = new LineIndex(text).positionAt(fault.span.start);
  const message =
    fault.code === 'xml/encoding' ? 'The bytes here are not UTF-8. Save the file as UTF-8.' : fault.message;
  throw new ConfigError(`${file}, line ${line}: ${message}`, file, line);
}

/** Finds each folder's configuration once. Make a new one when files may have changed. */
export class ConfigFinder {
  private readonly byFolder = new Map<string, Config | ConfigError>();

  /** `chosenFile` is `--config`, which stands for every folder. */
  constructor(private readonly chosenFile?: string) {}

  /** Throws a `ConfigError`. */
  forFolder(folder: string): Config {
    const key = this.chosenFile ?? folder;
    const found = this.byFolder.get(key) ?? this.search(resolve(folder));
    this.byFolder.set(key, found);
    if (found instanceof ConfigError) throw found;
    return found;
  }

  /** Those of the configurations that were found so far, each once. */
  get warnings(): string[] {
    return [...new Set([...this.byFolder.values()].flatMap((found) => ('warnings' in found ? found.warnings : [])))];
  }

  private search(folder: string): Config | ConfigError {
    const file = this.chosenFile ?? findConfigFile(folder);
    try {
      return file === undefined ? emptyConfig(folder) : loadConfig(file);
    } catch (error) {
      if (error instanceof ConfigError) return error;
      throw error;
    }
  }
}
