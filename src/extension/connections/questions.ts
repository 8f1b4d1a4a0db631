import { readFileSync, statSync } from 'node:fs';
import { basename, isAbsolute, relative, sep } from 'node:path';
import { QuickPickItemKind, window, workspace, type QuickPickItem } from 'vscode';
import type { Config } from '../../config/parse';
import { urlMistake } from '../../config/parse';
import type { TlsSettings } from '../../config/profile';
import { profileNames } from '../../config/settings-for-file';
import { DIALECTS } from '../../dialects';
import type { Dialect } from '../../epp/dialect';
import { asLabel } from '../foreign-text';

export interface NewProfile {
  readonly name: string;
  readonly written: { dialect: string; url: string; clientId: string; tls?: TlsSettings; production: boolean };
}

class Dismissed extends Error {}

const TITLE = 'Add Registry';
const MOST_FILES_OFFERED = 30;
const LARGEST_PEM = 1_000_000;

/** Undefined if the user gives up at any question. */
export async function askForProfile(config: Config): Promise<NewProfile | undefined> {
  try {
    const { dialect } = await choose(
      'Which registry?',
      DIALECTS.map((dialect) => ({ dialect, label: dialect.title })),
    );
    const { url, production } = await askAddress(dialect);
    const clientId = await type('Your registrar id, as you log in with it', '', (text) =>
      text ? undefined : 'The id is needed.',
    );
    const tls = url.startsWith('tcp:') ? undefined : await askCertificates(config.folder);
    const taken = profileNames(config);
    const usual = `${dialect.id.replace(/-[\d.]+$/, '')}-${production ? 'production' : 'test'}`;
    const name = await type('A name for this profile', usual, (text) =>
      text && !taken.includes(text) ? undefined : 'Choose a name that is not in use.',
    );
    return { name, written: { dialect: dialect.id, url, clientId, tls, production } };
  } catch (error) {
    if (error instanceof Dismissed) return undefined;
    throw error;
  }
}

async function askAddress({ session }: Dialect): Promise<{ url: string; production: boolean }> {
  const presets = session.addresses.map((address) => ({
    address,
    label: address.title,
    description: address.url,
    detail: address.note,
  }));
  const other = { address: undefined, label: 'Another address…' };
  const { address } = presets.length > 0 ? await choose('Where does it listen?', [...presets, other]) : other;
  if (address) return address;
  const scheme = session.addresses[0]?.url.startsWith('https:') ? 'https://' : 'tls://';
  const url = await type('The address, such as tls://epp.example:700', scheme, (text) =>
    urlMistake(text)?.replaceAll('`', ''),
  );
  const { production } = await choose('What happens there?', [
    { production: true, label: 'Production', description: 'every change asks for a confirmation' },
    { production: false, label: 'A test system', description: 'changes are sent without asking' },
  ]);
  return { url, production };
}

async function askCertificates(folder: string): Promise<TlsSettings | undefined> {
  const cert = await askFile('Your client certificate, in PEM or PFX', 'No client certificate');
  const isBundle = cert !== undefined && /\.(?:pfx|p12)$/i.test(cert);
  const key = cert && !isBundle && !holdsKey(cert) ? await askFile('Its private key') : undefined;
  const ca = await askFile(
    'The certificate that vouches for the server, if the registry gave you one',
    'Trust the usual authorities',
  );
  const files = Object.entries({ [isBundle ? 'pfx' : 'cert']: cert, key, ca }).flatMap(([name, path]) =>
    path ? [[name, portablePath(path, folder)]] : [],
  );
  return files.length > 0 ? Object.fromEntries(files) : undefined;
}

async function askFile(question: string, none?: string): Promise<string | undefined> {
  const found = await workspace.findFiles('**/*.{pem,crt,cer,key,pfx,p12}', '**/node_modules/**', MOST_FILES_OFFERED);
  const browse = { label: '$(folder-opened) Browse…' };
  const files = found
    .map((uri) => ({
      path: uri.fsPath,
      label: asLabel(basename(uri.fsPath)),
      description: asLabel(workspace.asRelativePath(uri)),
    }))
    .sort((a, b) => a.path.localeCompare(b.path));
  const items = [
    browse,
    ...(none ? [{ label: none }] : []),
    { label: 'In this workspace', kind: QuickPickItemKind.Separator },
    ...files,
  ];
  const chosen = await choose<QuickPickItem & { path?: string }>(question, items);
  if (chosen !== browse) return chosen.path;
  return (await window.showOpenDialog({ title: question }))?.[0]?.fsPath ?? askFile(question, none);
}

function holdsKey(path: string): boolean {
  try {
    return statSync(path).size < LARGEST_PEM && readFileSync(path, 'latin1').includes('PRIVATE KEY-----');
  } catch {
    return false;
  }
}

function portablePath(path: string, folder: string): string {
  const inside = relative(folder, path);
  return (inside.startsWith('..') || isAbsolute(inside) ? path : inside).split(sep).join('/');
}

async function choose<Item extends QuickPickItem>(placeHolder: string, items: readonly Item[]): Promise<Item> {
  const chosen = await window.showQuickPick(items, {
    title: TITLE,
    placeHolder,
    ignoreFocusOut: true,
    matchOnDescription: true,
  });
  if (!chosen) throw new Dismissed();
  return chosen;
}

async function type(prompt: string, value: string, mistakeIn: (text: string) => string | undefined): Promise<string> {
  const valueSelection: [number, number] = [value.length, value.length];
  const validateInput = (text: string): string | undefined => mistakeIn(text.trim());
  const typed = await window.showInputBox({
    title: TITLE,
    prompt,
    value,
    valueSelection,
    validateInput,
    ignoreFocusOut: true,
  });
  if (typed === undefined) throw new Dismissed();
  return typed.trim();
}
