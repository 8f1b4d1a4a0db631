import { readFileSync, statSync } from 'node:fs';
import { basename, dirname, sep } from 'node:path';
import { QuickPickItemKind, Uri, window, workspace, type Memento, type QuickPickItem } from 'vscode';
import type { Config } from '../../config/parse';
import { urlMistake } from '../../config/parse';
import type { TlsSettings } from '../../config/profile';
import { profileNames } from '../../config/settings-for-file';
import { urlFromTyped } from '../../config/typed-address';
import { DIALECTS } from '../../dialects';
import type { Dialect } from '../../epp/dialect';
import { asLabel } from '../foreign-text';
import { Dismissed, Steps } from './steps';

interface AddressItem extends QuickPickItem {
  readonly typed?: string;
}

export interface NewProfile {
  readonly name: string;
  readonly written: { dialect: string; url: string; clientId: string; tls?: TlsSettings; production: boolean };
}

const STEPS = 6;
const LAST_FOLDER = 'certificateFolder';
const MOST_FILES_OFFERED = 30;
const LARGEST_PEM = 1_000_000;

/** Undefined if the user gives up at any question. */
export async function askForProfile(
  config: Config,
  pathTo: (file: string) => string,
  state: Memento,
): Promise<NewProfile | undefined> {
  const steps = new Steps('Add Registry', STEPS);
  try {
    const registries = DIALECTS.map((dialect) => ({ dialect, label: dialect.title }));
    const { dialect } = await steps.next().choose('Which registry?', registries);
    const { url, production } = await askAddress(steps.next(), dialect);
    const clientId = await steps
      .next()
      .type('Your registrar id, as you log in with it', '', (text) => (text ? undefined : 'The id is needed.'));
    const tls = await askCertificates(steps, url, pathTo, state);
    const taken = profileNames(config);
    const usual = `${dialect.id.replace(/-[\d.]+$/, '')}-${production ? 'production' : 'test'}`;
    const name = await steps
      .next()
      .type('A name for this profile', usual, (text) =>
        text && !taken.includes(text) ? undefined : 'Choose a name that is not in use.',
      );
    return { name, written: { dialect: dialect.id, url, clientId, tls, production } };
  } catch (error) {
    if (error instanceof Dismissed) return undefined;
    throw error;
  }
}

async function askAddress(steps: Steps, dialect: Dialect): Promise<{ url: string; production: boolean }> {
  const { addresses } = dialect.session;
  const mistakeIn = (typed: string): string | undefined =>
    urlMistake(urlFromTyped(typed, dialect))?.replace('`url`', 'This').replaceAll('`', '');
  const typedItem = (typed: string): AddressItem | undefined =>
    /[.:]/.test(typed) && !mistakeIn(typed) ? { typed, label: asLabel(urlFromTyped(typed, dialect)) } : undefined;
  const presets = addresses.map(({ title, url, note }) => ({
    typed: url,
    label: title,
    description: url,
    detail: note,
  }));
  const other: AddressItem = { label: 'Another address…' };
  const question = 'Where does it listen? Choose, or type host:port';
  const { typed } = presets.length > 0 ? await steps.choose(question, [...presets, other], typedItem) : other;
  const url = urlFromTyped(typed ?? (await steps.type('The address, such as epp.example:700', '', mistakeIn)), dialect);
  const known = addresses.find((address) => address.url === url);
  if (known) return known;
  const { production } = await steps.choose('What happens there?', [
    { production: true, label: 'Production', description: 'every change asks for a confirmation' },
    { production: false, label: 'A test system', description: 'changes are sent without asking' },
  ]);
  return { url, production };
}

async function askCertificates(
  steps: Steps,
  url: string,
  pathTo: (file: string) => string,
  state: Memento,
): Promise<TlsSettings | undefined> {
  const ask = async (question: string, none?: string): Promise<string | undefined> =>
    url.startsWith('tcp:') ? undefined : askFile(steps, state, question, none);
  steps.next();
  const cert = await ask('Your client certificate, in PEM or PFX', 'No client certificate');
  const isBundle = cert !== undefined && /\.(?:pfx|p12)$/i.test(cert);
  const key = cert && !isBundle && !holdsKey(cert) ? await ask('Its private key') : undefined;
  steps.next();
  const ca = await ask(
    'The certificate that vouches for the server, if the registry gave you one',
    'Trust the usual authorities',
  );
  const files = Object.entries({ [isBundle ? 'pfx' : 'cert']: cert, key, ca }).flatMap(([name, path]) =>
    path ? [[name, pathTo(path)]] : [],
  );
  return files.length > 0 ? Object.fromEntries(files) : undefined;
}

async function askFile(steps: Steps, state: Memento, question: string, none?: string): Promise<string | undefined> {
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
  const chosen = await steps.choose<QuickPickItem & { path?: string }>(question, items);
  if (chosen !== browse) return chosen.path;
  const last = state.get<string>(LAST_FOLDER);
  const [file] =
    (await window.showOpenDialog({ title: question, defaultUri: last ? Uri.file(last + sep) : undefined })) ?? [];
  if (!file) return askFile(steps, state, question, none);
  await state.update(LAST_FOLDER, dirname(file.fsPath));
  return file.fsPath;
}

function holdsKey(path: string): boolean {
  try {
    return statSync(path).size < LARGEST_PEM && readFileSync(path, 'latin1').includes('PRIVATE KEY-----');
  } catch {
    return false;
  }
}
