import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, test, vi } from 'vitest';
import { EPP, folderWith } from '../support/epp';
import { command, domain, reply } from '../support/frames';
import { create, KEY, twoRegistries } from '../support/two-registries';

const NAMES = ['a.example', 'b.example', 'c.example'];
const CREATES = { 'a.eppx': NAMES.map((name) => create(name)).join('') };
const ALL = NAMES.map((name) => `create ${name}`);
const RUN = ['a.eppx', '--yes', '--journal', 'j.jsonl'];
const RESUME = [...RUN, '--resume'];

/** A handler that fails once, on the frame that holds `word`. */
function failingOnce(
  word: string,
  how: (socket) => unknown = () => reply(2400),
  usual = (_frame: string) => reply(1000),
) {
  let hasFailed = false;
  return (socket, frame: string) =>
    !hasFailed && frame.includes(word) ? ((hasFailed = true), how(socket)) : usual(frame);
}
const dropping = (socket) => socket.destroy();
const withData = (data: string) => reply(1000, 'Fine', `<resData>${data}</resData>`);

test('a run that changes production keeps a journal, without frames or secrets, and says where', async () => {
  const { err } = await (await twoRegistries(CREATES)).send('a.eppx', '--yes');
  const file = /The journal of this run is (.*)/.exec(err)![1];
  const journal = readFileSync(file, 'utf8');
  expect(file.startsWith(process.env.XDG_STATE_HOME!)).toBe(true);
  expect(
    journal
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line))
      .slice(0, 3),
  ).toMatchObject([
    { v: 1, event: 'start' },
    { v: 1, event: 'sending', label: 'domain:create a.example', profile: 'live', settledBy: 'domain:info a.example' },
    { v: 1, event: 'answered', code: 1000 },
  ]);
  expect(journal).not.toMatch(new RegExp(`<|${KEY}`));
});

test('a default journal that cannot be written is a warning, and a named one stops the run', async () => {
  const { send, got } = await twoRegistries(CREATES);
  expect(await send('a.eppx', '--yes', '--journal', 'gone/j.jsonl')).toMatchObject({
    status: 2,
    err: expect.stringContaining('folder does not exist'),
  });
  expect(got()).toEqual([]);
  vi.stubEnv('XDG_STATE_HOME', join(folderWith({ file: '' }), 'file'));
  expect(await send('a.eppx', '--yes')).toMatchObject({
    status: 0,
    err: expect.stringMatching(/warning: The journal .* cannot be written/),
  });
  expect(got()).toEqual(ALL);
});

test.each([
  [RUN, '', /exists\. Add --resume/],
  [RESUME, undefined, /no such file/],
  [RESUME, 'Dear diary\n', /line 1: This is not a line of a journal/],
  [RESUME, '{"v":2,"event":"start"}\n', /newer EPP Workbench/],
  [['a.eppx', '--yes', '--resume'], undefined, /add --journal/],
])('%j on the journal %j is refused with 2', async (call, journal, message) => {
  const { send, live } = await twoRegistries({ ...CREATES, ...(journal !== undefined && { 'j.jsonl': journal }) });
  expect(await send(...call)).toMatchObject({ status: 2, err: expect.stringMatching(message) });
  expect(live.sockets).toEqual([]);
});

describe('a resumed run', () => {
  test('goes on after a refusal, also once the file is corrected and laid out anew', async () => {
    const { send, got, folder } = await twoRegistries(CREATES, { create: failingOnce('b.example') });
    expect((await send(...RUN)).status).toBe(1);
    const edited = CREATES['a.eppx'].replaceAll('><', '>\n<').replace('b.example', 'd.example');
    writeFileSync(
      join(folder, 'a.eppx'),
      `<!-- Corrected -->\n${edited.replace('</create>', '$&<clTRID>T-1</clTRID>')}`,
    );
    expect((await send(...RESUME, '--dry-run', '--quiet')).out).toMatch(/^.*was done before \(1000\)\.\n.*d\.example/);
    expect(await send(...RESUME)).toMatchObject({ status: 0, out: expect.stringContaining('2 passed, 1 done before') });
    expect((await send(...RESUME)).status).toBe(0);
    expect(got()).toEqual([ALL[0], ALL[1], 'create d.example', ALL[2]]);
  });

  test('names a change with an unknown outcome, sends the rest, and ends with 3', async () => {
    const script = CREATES['a.eppx'] + domain('delete', 'b.example');
    const { send, got } = await twoRegistries({ 'a.eppx': script }, { create: failingOnce('b.example', dropping) });
    expect((await send(...RUN)).status).toBe(3);
    const { status, err } = await send(...RESUME);
    expect(err).toMatch(/Outcome unknown: `domain:create b\.example`.*Send `domain:info b\.example`/);
    expect(err).toMatch(/Held back: `domain:delete b\.example` concerns the same object/);
    expect([status, got()]).toEqual([3, ALL]);
  });

  test('does not ask again what led up to a change that is done, and does not renew twice', async () => {
    let year = 2030;
    const script =
      `<?epp expect xpath="//epp:year" equals="2030"?><?epp capture name="until" xpath="concat(//epp:year, '-01-01')"?>${domain('info', 'a.example')}` +
      `${domain('renew', 'a.example', '<d:curExpDate>{{until}}</d:curExpDate>')}${create('b.example')}`;
    const handlers = {
      info: () => withData(`<year>${year}</year>`),
      renew: () => (year++, reply(1000)),
      create: failingOnce('b.'),
    };
    const { send, got } = await twoRegistries({ 'a.eppx': script }, handlers);
    await send(...RUN);
    expect([(await send(...RESUME)).status, got()]).toEqual([0, ['info a.example', 'renew a.example', ALL[1], ALL[1]]]);
  });

  test.each([
    ['a captured value', `<?epp capture name="v" xpath="//epp:id"?>${create('a.example')}`],
    ['a random value', `<?epp set name="v" value="{{$label}}"?>${create('{{v}}.example')}`],
  ])('sends nothing that needs %s of the earlier run, until --var gives it', async (_what, first) => {
    const script = `${first}${domain('delete', '{{v}}.example')}`;
    const { send, got } = await twoRegistries(
      { 'a.eppx': script },
      { create: () => withData('<id>kept</id>'), delete: failingOnce('') },
    );
    await send(...RUN);
    expect(await send(...RESUME)).toMatchObject({ status: 1, err: expect.stringMatching(/needs `v`.*--var v=VALUE/) });
    expect(got()).toHaveLength(2);
    expect([(await send(...RESUME, '--var', 'v=given')).status, got().slice(2)]).toEqual([0, ['delete given.example']]);
  });

  test('asks again for a value of an object that it has not changed', async () => {
    const script = `<?epp capture name="v" xpath="//epp:id"?>${domain('info', 'z.example')}${create('a.example')}${create('{{v}}.example')}`;
    const { send, got } = await twoRegistries(
      { 'a.eppx': script },
      { info: () => withData('<id>b</id>'), create: failingOnce('b.example') },
    );
    await send(...RUN);
    expect([(await send(...RESUME)).status, got().slice(3)]).toEqual([0, ['info z.example', ALL[1]]]);
  });

  test('drains the rest of a poll queue', async () => {
    const queue = ['7', '8', '9'];
    const answer = (frame: string) => {
      if (frame.includes('"ack"')) return reply(frame.includes(`"${queue.shift()}"`) ? 1000 : 2303);
      return queue[0] ? reply(1301, 'Here', `<msgQ id="${queue[0]}" count="1"/>`) : reply(1300);
    };
    const script = `<?epp repeat until-code="1300" max="9" frames="2"?><?epp capture name="id" xpath="//epp:msgQ/@id"?>${command('<poll op="req"/>')}${command('<poll op="ack" msgID="{{id}}"/>')}`;
    const { send } = await twoRegistries({ 'a.eppx': script }, { poll: failingOnce('"8"', undefined, answer) });
    expect([(await send(...RUN)).status, queue.length]).toEqual([1, 2]);
    expect([(await send(...RESUME)).status, queue]).toEqual([0, []]);
  });

  test('does not repeat a loop that tried until it succeeded', async () => {
    const script = `<?epp expect code="1000 2400"?><?epp repeat until-code="1000" max="5"?>${create('a.example')}`;
    const { send, got } = await twoRegistries({ 'a.eppx': script }, { create: failingOnce('') });
    await send(...RUN);
    expect([(await send(...RESUME)).status, got()]).toEqual([0, [ALL[0], ALL[0]]]);
  });

  test('is refused at another profile', async () => {
    const { send, test } = await twoRegistries(CREATES, { create: failingOnce('b.example') });
    await send(...RUN);
    expect([(await send(...RESUME, '--profile', 'test')).status, test.sockets]).toEqual([2, []]);
  });

  test('repeats nothing, wherever a crash has cut the journal', async () => {
    const { send, got, live, folder } = await twoRegistries(CREATES);
    await send(...RUN);
    const whole = readFileSync(join(folder, 'j.jsonl'), 'utf8');
    const cuts = [0, 4, ...[...whole.matchAll(/\n/g)].flatMap(({ index }) => [index - 30, index, index + 1])];
    for (const cut of cuts) {
      writeFileSync(join(folder, 'j.jsonl'), whole.slice(0, cut));
      live.frames.length = 0;
      const events = [...whole.slice(0, cut).matchAll(/"event":"(sending|answered)".*\}$/gm)].map(([, event]) => event);
      const { status } = await send(...RESUME);
      expect([status, got()]).toEqual([events.at(-1) === 'sending' ? 3 : 0, ALL.slice(Math.ceil(events.length / 2))]);
    }
  });
});

describe.skipIf(process.platform === 'win32')('a process', () => {
  const STEPS = [
    ['login', false],
    ['a.example', false],
    ['a.example', true],
    ['c.example', false],
    ['logout', false],
  ];

  test.each(STEPS)('that is killed at %s (answered: %s) makes each change at most once', async (step, isAnswered) => {
    const killing = failingOnce(String(step), () => {
      if (!isAnswered) return running.child.kill('SIGKILL');
      setImmediate(() => running.child.kill('SIGKILL'));
      return reply(1000);
    });
    const { start, send, got } = await twoRegistries(CREATES, { login: killing, create: killing, logout: killing });
    const running = start(...RUN);
    expect((await running).status).toBe(null);
    const { status, err } = await send(...RESUME);
    const unknown = /Outcome unknown: `domain:(create [^`]*)/.exec(err)?.[1];
    expect(status).toBe(unknown ? 3 : 0);
    expect(got()).toEqual(ALL.filter((change) => change !== unknown || got().includes(change)));
    if (!isAnswered) expect(unknown).toBe(String(step).includes('.') ? `create ${step}` : undefined);
  });

  test('that is still running keeps its journal, and on SIGHUP gives its account', async () => {
    const { promise: isWaiting, resolve } = withResolvers();
    const { start, send, got } = await twoRegistries(CREATES, { create: failingOnce('b.example', resolve) });
    const running = start(...RUN);
    await isWaiting;
    expect(await send(...RESUME)).toMatchObject({ status: 2, err: expect.stringContaining('still going') });
    running.child.kill('SIGHUP');
    expect(await running).toMatchObject({
      status: 3,
      err: expect.stringMatching(/2 frames were sent:.*1 frame was not sent/s),
    });
    expect(got()).toEqual(ALL.slice(0, 2));
  });

  const sendInto = async (stdout, ...flags: string[]) => {
    const { folder, got } = await twoRegistries(CREATES);
    const child = spawn(process.execPath, [...EPP, 'send', 'a.eppx', '--yes', ...flags], {
      cwd: folder,
      stdio: ['ignore', stdout, 'pipe'],
    });
    child.stdout?.destroy();
    const [[status], err] = await Promise.all([once(child, 'exit'), text(child.stderr!)]);
    return { status, err, got: got() };
  };

  test.skipIf(!existsSync('/dev/full')).each([
    ['text', /1 frame was sent:\n.*a\.example \(1000\)/, [ALL[0]]],
    ['json', /No frame was sent/, []],
  ])('whose %s output meets a full disk makes no further change', async (format, account, got) => {
    const ended = await sendInto(openSync('/dev/full', 'w'), '--format', format);
    expect(ended).toEqual({ status: 3, got, err: expect.stringMatching(account) });
    expect(ended.err).toContain('The output cannot be written: the disk is full.');
  });

  test('whose reader has left goes on', async () => {
    expect(await sendInto('pipe')).toMatchObject({ status: 0, got: ALL });
  });
});

function withResolvers() {
  let resolve!: () => void;
  const promise = new Promise<void>((settle) => (resolve = () => settle()));
  return { promise, resolve };
}
