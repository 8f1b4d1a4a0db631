import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import {
  findNodeAtLocation,
  getNodeValue,
  parseTree,
  printParseErrorCode,
  type Node,
  type ParseError,
} from 'jsonc-parser';
import shape from '../../schemas/epp.config.schema.json';
import { DEFAULT_DIALECT, findDialect } from '../dialects';
import type { Dialect } from '../epp/dialect';
import type { CheckSettings } from '../language/document/check-settings';
import { LineIndex } from '../text/lines';
import { quote } from '../text/phrases';
import { libraries } from '../xml/libraries';
import { isLocal, isLoopback, isPracticeProfile, type Profile, type TlsSettings } from './profile';
import { idleRules } from './rule-names';
import { mistakesIn, type Mistake } from './shape';

export interface Config {
  /** The folder that its paths and globs are relative to. */
  readonly folder: string;
  /** Absent if no file was found. */
  readonly file?: string;
  readonly defaultProfile?: string;
  readonly profiles: readonly Profile[];
  readonly dialects: readonly { readonly glob: string; readonly dialect: Dialect }[];
  readonly schemas: readonly string[];
  readonly rules: CheckSettings['rules'];
  /** What is wrong with it, but does not keep it from being used. Each names the file and the line. */
  readonly warnings: readonly string[];
}

/** Its message names the file, the line and the cure. */
export class ConfigError extends Error {
  constructor(
    message: string,
    readonly file?: string,
    readonly line?: number,
  ) {
    super(message);
  }
}

type WrittenProfile = Partial<Omit<Profile, 'name' | 'dialect'>> & { dialect: string; url: string; clientId: string };

interface WrittenConfig {
  readonly defaultProfile?: string;
  readonly profiles?: Record<string, WrittenProfile>;
  readonly dialects?: Record<string, string>;
  readonly schemas?: string[];
  readonly rules?: CheckSettings['rules'];
}

const DEFAULT_TIMEOUT_SECONDS = 60;
const SYNTAX_ADVICE: Readonly<Record<string, string>> = {
  CommaExpected: 'A comma is missing before this.',
  ColonExpected: 'A colon is missing before this.',
  CloseBraceExpected: 'A closing } is missing.',
  CloseBracketExpected: 'A closing ] is missing.',
  UnexpectedEndOfString: 'A closing double quote is missing.',
  UnexpectedEndOfComment: 'A comment never ends. Add */.',
  InvalidEscapeCharacter: 'A backslash must be doubled in JSON. In a path, write / instead.',
  InvalidUnicode: 'A backslash must be doubled in JSON. In a path, write / instead.',
  EndOfFileExpected: 'Nothing may follow the closing }.',
};

export function parseConfig(text: string, file: string, folder: string): Config {
  const read = readConfig(text, folder);
  const lineOf = ({ offset }: Mistake): number => new LineIndex(text).positionAt(offset).line;
  const placed = (mistake: Mistake): string => `${file}, line ${lineOf(mistake)}: ${mistake.message}`;
  if (Array.isArray(read)) throw new ConfigError(read.map(placed).join('\n'), file, read[0] && lineOf(read[0]));
  return { ...read, file, warnings: read.warnings.map(placed) };
}

/** The profiles of the setting `epp.profiles`, with paths relative to `folder`. */
export function parseProfileSetting(value: unknown, folder: string): readonly Profile[] {
  const read = readConfig(JSON.stringify({ profiles: value ?? {} }), folder);
  if (!Array.isArray(read)) return read.profiles;
  throw new ConfigError(`In the setting \`epp.profiles\`: ${read.map(({ message }) => message).join(' ')}`);
}

function readConfig(text: string, folder: string): (Omit<Config, 'warnings'> & { warnings: Mistake[] }) | Mistake[] {
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors[0]) {
    const advice = SYNTAX_ADVICE[printParseErrorCode(errors[0].error)];
    return [
      { offset: errors[0].offset, message: advice ?? 'This is not JSON. Keys and text go in straight double quotes.' },
    ];
  }
  const wrongShape = tree ? mistakesIn(tree, shape, 'the configuration') : [];
  if (wrongShape.length > 0) return wrongShape;
  const written: WrittenConfig = tree ? getNodeValue(tree) : {};
  const entries = Object.entries(written.profiles ?? {});
  const mistakes = tree ? entries.flatMap(([name, profile]) => mistakesInProfile(tree, name, profile)) : [];
  if (mistakes.length > 0) return mistakes;
  return {
    folder,
    defaultProfile: written.defaultProfile,
    profiles: entries.map(([name, profile]) => profileOf(name, profile, folder)),
    dialects: Object.entries(written.dialects ?? {}).map(([glob, id]) => ({
      glob,
      dialect: findDialect(id) ?? DEFAULT_DIALECT,
    })),
    schemas: (written.schemas ?? []).map((path) => resolvePath(path, folder)),
    rules: written.rules,
    warnings: idleRules(tree && findNodeAtLocation(tree, ['rules'])),
  };
}

function mistakesInProfile(tree: Node, name: string, written: WrittenProfile): Mistake[] {
  const { url, practice, tls = {}, proxy, localAddress } = written;
  const at = (message: string, ...path: string[]): Mistake[] => [
    { offset: findNodeAtLocation(tree, ['profiles', name, ...path])?.offset ?? 0, message },
  ];
  if (isPracticeProfile(name)) return at(`${quote(name)} is the name of a built-in profile. Choose another.`);
  const wrongUrl = urlMistake(url);
  if (wrongUrl) return at(wrongUrl, 'url');
  const wrongProxy = proxy === undefined ? undefined : proxyMistake(proxy, url);
  if (wrongProxy) return at(wrongProxy, 'proxy');
  if (localAddress !== undefined && !libraries.net().isIP(localAddress))
    return at('`localAddress` must be an IP address of this machine, such as `192.0.2.7`.', 'localAddress');
  if (tls.fingerprint && url.startsWith('tcp:'))
    return at('`tcp://` has no certificate to compare with `fingerprint`. Use `tls://`, or remove it.', 'tls');
  if (practice && !isLocal(written))
    return at('A practice registry listens on this machine only. Remove `practice`.', 'practice');
  if (tls.pfx && (tls.cert ?? tls.key)) return at('`tls` takes either `pfx`, or `cert` and `key`. Remove one.', 'tls');
  return tls.key && !tls.cert ? at('`tls` has a `key` but no `cert`. Add the certificate’s file.', 'tls') : [];
}

export function urlMistake(url: string): string | undefined {
  if (!/^(?:tls|https|tcp):\/\/[^\s/]/.test(url) || !URL.canParse(url))
    return '`url` is not an address. Write it as `tls://epp.example:700`.';
  if (new URL(url).username || new URL(url).password) return '`url` must hold no user or password. Use `clientId`.';
  if (!url.startsWith('tcp:') || isLoopback(url)) return undefined;
  return '`tcp://` is not encrypted, so it is only for a tunnel on this machine. Use `tls://`.';
}

export function proxyMistake(proxy: string, url: string): string | undefined {
  if (!/^(?:socks5h?|http):\/\/[^\s/]+\/?$/.test(proxy) || !URL.canParse(proxy))
    return '`proxy` is not an address. Write it as `socks5://127.0.0.1:1080` or `http://proxy.example:3128`.';
  if (new URL(proxy).password)
    return '`proxy` must hold no password. Name its environment variable in `proxyPasswordEnv`.';
  if (!url.startsWith('tcp:') || isLoopback(proxy)) return undefined;
  return '`tcp://` is not encrypted, so its proxy must be on this machine. Use `tls://`.';
}

function profileOf(name: string, written: WrittenProfile, folder: string): Profile {
  const path = (key: keyof TlsSettings): string | undefined => {
    const value = written.tls?.[key];
    return value ? resolvePath(value, folder) : undefined;
  };
  return {
    production: true,
    timeoutSeconds: DEFAULT_TIMEOUT_SECONDS,
    variables: {},
    ...written,
    name,
    dialect: findDialect(written.dialect) ?? DEFAULT_DIALECT,
    tls: { ...written.tls, cert: path('cert'), key: path('key'), pfx: path('pfx'), ca: path('ca') },
  };
}

/** A file written on Windows is also read elsewhere, so a backslash is a separator everywhere. */
function resolvePath(path: string, folder: string): string {
  const portable = path.replaceAll('\\', '/');
  return portable.startsWith('~/') ? join(homedir(), portable.slice(2)) : resolve(folder, portable);
}
