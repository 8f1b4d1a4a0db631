import { networkInterfaces } from 'node:os';
import { window } from 'vscode';
import { diagnose, type DiagnosisStep } from '../../client/doctor';
import type { Secrets } from '../../client/secret-source';
import { proxyMistake } from '../../config/parse';
import type { Profile } from '../../config/profile';
import { asLabel, asPlain } from '../foreign-text';
import { showFailure } from '../mends';
import type { Projects } from '../profiles/projects';
import { withProgress } from '../progress';
import { Configuration } from './configuration';
import { reviewCertificate } from './review-certificate';

const PATIENCE_SECONDS = 15;

/** Goes as far as the greeting, without a login. Only if that fails is the user asked about the route or the trust. */
export async function tryFirstConnection(projects: Projects, name: string, secrets: Secrets): Promise<void> {
  const profile = projects.current.config.profiles.find((candidate) => candidate.name === name);
  if (!profile) return;
  const steps = await withProgress(({ signal, say }) => {
    say(`Trying to reach ${name}`);
    return diagnose({ ...profile, timeoutSeconds: PATIENCE_SECONDS }, { secrets, signal, withoutLogin: true });
  });
  const failed = steps.find(({ status }) => status === 'failed');
  if (!failed) return;
  const isMended = failed.certificate
    ? await reviewCertificate(projects, name, failed.certificate)
    : failed.id !== 'files' && (await askRoute(new Configuration(projects), profile, failed));
  if (isMended) return tryFirstConnection(projects, name, secrets);
  void showFailure(`${failed.title} failed. ${failed.detail} ${failed.cure ?? ''}`);
}

async function askRoute(
  configuration: Configuration,
  { name, url, proxy }: Profile,
  failed: DiagnosisStep,
): Promise<boolean> {
  const items = [
    { label: 'Through a bastion or a proxy…', description: 'SOCKS5, as ssh -D gives, or HTTP', ask: 'proxy' },
    {
      label: 'From another address of this machine…',
      description: 'one that the registry has listed',
      ask: 'localAddress',
    },
    { label: 'Leave it as it is', detail: asLabel(failed.detail) },
  ];
  const title = `${asLabel(name)} did not connect. How do you reach the registry?`;
  const key = (await window.showQuickPick(items, { title, ignoreFocusOut: true }))?.ask;
  const value = key && (await (key === 'proxy' ? askProxy(url, proxy) : askAddress()));
  return Boolean(key && value && (await configuration.set(name, [key], value.trim())));
}

function askProxy(url: string, value = 'socks5://127.0.0.1:1080'): Thenable<string | undefined> {
  const prompt = 'For a bastion, run "ssh -N -D 1080 bastion" first. An HTTP proxy is http://host:port.';
  const validateInput = (typed: string): string => asPlain(proxyMistake(typed.trim(), url) ?? '');
  return window.showInputBox({ title: 'The proxy', prompt, value, validateInput, ignoreFocusOut: true });
}

async function askAddress(): Promise<string | undefined> {
  const items = Object.entries(networkInterfaces()).flatMap(([description, addresses = []]) =>
    addresses.map(({ address }) => ({ label: address, description })),
  );
  return (await window.showQuickPick(items, { title: 'Connect from', ignoreFocusOut: true }))?.label;
}
