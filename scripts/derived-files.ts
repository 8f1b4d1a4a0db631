import { readFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { DIALECTS } from '../src/dialects';
import { rulesPage } from './rules-page';

const CONFIG_SCHEMA = 'schemas/epp.config.schema.json';
const DIALECT_LIST = /"enum": \["nask-[^\]]*\]/g;

/** The configuration's schema, with the dialects that there are. */
function configSchema(): string {
  const ids = JSON.stringify(DIALECTS.map(({ id }) => id));
  return readFileSync(CONFIG_SCHEMA, 'utf8').replace(DIALECT_LIST, `"enum": ${ids}`);
}

/** VS Code follows no `$ref` in a setting's schema, so the manifest needs a profile's shape written out. */
function manifest(): string {
  const written = JSON.parse(readFileSync('package.json', 'utf8'));
  const { contributes } = written;
  const profile: unknown = JSON.parse(configSchema()).properties.profiles.additionalProperties;
  contributes.configuration.properties['epp.profiles'].additionalProperties = profile;
  return JSON.stringify(written, undefined, 2);
}

const WRITERS: Readonly<Record<string, () => string>> = {
  'docs/rules.md': rulesPage,
  [CONFIG_SCHEMA]: configSchema,
  'package.json': manifest,
};

/** The files that repeat something whose source is elsewhere. `npm run generate` rewrites them. */
export const DERIVED_FILES = Object.keys(WRITERS);

export async function derivedText(filepath: string): Promise<string> {
  return format(WRITERS[filepath]?.() ?? '', { ...(await resolveConfig(filepath)), filepath, proseWrap: 'always' });
}
