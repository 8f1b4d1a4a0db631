import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createSecureContext } from 'node:tls';
import { describe, expect, onTestFinished, test } from 'vitest';
import { logEntryOf, trafficLines } from '../../src/cli/traffic-lines';
import { sendControl } from '../../src/client/practice-controls';
import { heldInMemory } from '../../src/client/secret-source';
import { Session } from '../../src/client/session';
import { readLog } from '../../src/explain/log';
import { PracticeRegistries } from '../../src/practice/built-in';
import { keptCertificates } from '../../src/practice/serve/certificate-files';
import { practiceProfiles, writeFolder } from '../../src/practice/serve/folder';
import { checker, dialect, objectCommand } from '../support/checking';
import { epp, folderWith } from '../support/epp';
import { domain, login, reply } from '../support/frames';
import { exchangeOf } from '../support/history';

describe.each(['ietf', 'nask-2.1'])('a fault at %s', (id) => {
  test.each([
    ['drop-before', 'outcome-unknown', 2303],
    ['drop-after', 'outcome-unknown', 1000],
    ['delay', 1000, 1000],
    ['split', 1000, 1000],
    ['session-ends', id === 'ietf' ? 2500 : 1000, id === 'ietf' ? 2303 : 1000],
  ])('%s meets one command', async (kind, outcome, afterwards) => {
    const registries = new PracticeRegistries(checker);
    onTestFinished(() => registries.close());
    const { profile, password } = await registries.profileFor('practice', dialect(id));
    const session = new Session(profile, { secrets: heldInMemory(password) });
    const host = (verb: string) => objectCommand(id, `host:${verb}`, '<host:name>ns9.example.org</host:name>');
    await sendControl(session, { name: 'fault', values: { kind, seconds: '0.01' } });
    expect(
      await session.send(host('create')).then(
        ({ result }) => result.code,
        (error) => error.kind,
      ),
    ).toBe(outcome);
    expect((await session.send(host('info'))).result.code).toBe(afterwards);
  });
});

test('only an arranged silence can be expected', async () => {
  const sent = async (directives: string) =>
    (await epp(folderWith({ 'a.eppx': directives + domain('delete', 'taken.example') }), ['send', 'a.eppx'])).status;
  const [fault, none] = ['<?epp fault kind="drop-before"?>', '<?epp expect code="none"?>'];
  expect([await sent(fault + none), await sent(fault), await sent(none)]).toEqual([0, 3, 1]);
});

test('certificates last across restarts unless they are damaged, and come in one file too', async () => {
  const folder = folderWith({});
  const first = await keptCertificates(folder);
  await writeFolder(folder, practiceProfiles(dialect('fred'), 'tls://127.0.0.1:1'), first, 'practice');
  expect(await keptCertificates(folder)).toEqual(first);
  const [pfx, combined] = ['.p12', '-combined.pem'].map((ending) =>
    readFileSync(join(folder, `practice-reg-a${ending}`)),
  );
  expect(() => [
    createSecureContext({ pfx, passphrase: 'practice-1A' }),
    createSecureContext({ cert: combined, key: combined }),
  ]).not.toThrow();

  const { out } = await epp(folder, ['control']);
  expect([out.includes('act set-status'), out.includes('confirm'), out.includes('act lock')]).toEqual([
    true,
    false,
    false,
  ]);
  writeFileSync(join(folder, 'practice-reg-b.key'), first.server.key);
  expect((await keptCertificates(folder)).ca).not.toBe(first.ca);
});

test('a line gives the cause of a refusal, and the log reads back, masked', () => {
  const why = '<extValue><value><x/></value><reason>No such period</reason></extValue></result>';
  const refused = {
    ...exchangeOf(domain('info', 'one.example', '<domain:nme/>'), reply(2004).replace('</result>', why)),
    ms: 7,
  };
  expect(trafficLines(refused, 2, dialect('ietf'), checker)).toMatch(
    /#2 domain:info one.example: 2004 .*No such period.*\n {2}error: .*domain:nme/,
  );
  const log = logEntryOf(exchangeOf(login('REG-A', 'hunter-Two')), 1) + logEntryOf(refused, 2);
  expect(log).not.toContain('hunter-Two');
  expect(readLog(log).map(({ code, request, response }) => [code, response!.at! - request!.at!])).toEqual([
    [1000, expect.any(Number)],
    [2004, 7],
  ]);
});
