import { epp, eppProcess } from './epp';
import { projectWith } from './epp-send';
import { domain } from './frames';
import { tlsRegistry } from './scripted-registry';

export const KEY = 'Transfer-key-7';
export const create = (name: string, more = '') =>
  `${domain('create', name, `${more}<d:authInfo><d:pw>${KEY}</d:pw></d:authInfo>`)}\n`;
export const nameIn = (frame: string) => /<d:name>([^<]*)/.exec(frame)?.[1];

/** A project whose default profile `live` is production and whose `test` is not. `handlers` are those of `live`. */
export async function twoRegistries(files: Record<string, string>, handlers = {}) {
  const [live, test] = [await tlsRegistry(handlers), await tlsRegistry()];
  const folder = projectWith({ url: live.url }, files, { test: { url: test.url, production: false } });
  return {
    live,
    test,
    folder,
    send: (...args: string[]) => epp(folder, ['send', ...args]),
    start: (...args: string[]) => eppProcess(folder, ['send', ...args]),
    /** What `live` has got, such as "create a.example". */
    got: () => live.frames.flatMap((frame, index) => (nameIn(frame) ? `${live.verbs()[index]} ${nameIn(frame)}` : [])),
  };
}
