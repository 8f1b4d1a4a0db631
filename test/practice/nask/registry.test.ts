import { describe, expect, test } from 'vitest';
import { GENERATIONS, name, nask, status } from './support';

const about = (verb, id) => `<${verb}><extreportId>${id}</extreportId></${verb}>`;

describe.each(GENERATIONS)('%s', (id) => {
  test('REG-A starts with one message, which every success mentions', () => {
    const { a, b } = nask(id, { keepMessages: true });
    expect(a.ask('domain:check', name('a.pl')).attributes('msgQ', 'count')).toEqual(['1']);
    expect([a.messages().length, b.messages().length]).toEqual([1, 0]);
    expect(a.ask('domain:check', name('a.pl')).text).not.toContain('msgQ');
  });

  test('reports filter, and come in pages', () => {
    const { a, b } = nask(id);
    const names = (body) => a.list(body).values('name');
    const statuses = (inclusive) =>
      `<domain><statuses statusesIn="${inclusive}"><status>clientHold</status><status>clientRenewProhibited</status></statuses></domain>`;
    a.ask('domain:update', name('held.pl') + status('add', 'clientHold'));
    a.ask('domain:update', name('spare.pl') + status('add', 'clientHold'));
    expect([names(statuses(true)), names(statuses(false))]).toEqual([['held.pl'], ['taken.pl', 'signed.pl']]);
    expect(['name', 'size'].flatMap(a.list('<domain/><offset>1</offset><limit>2</limit>').values)).toEqual([
      'spare.pl',
      'signed.pl',
      '4',
    ]);
    expect([2000, 2999].map((year) => names(`<future><exDate>${year}-01-01T00:00:00Z</exDate></future>`))).toEqual([
      [],
      ['taken.pl'],
    ]);
    expect(names('<host><name>NS1.taken.pl</name></host>')).toEqual(['ns1.taken.pl']);
    expect(b.list('<contact><conId>holder1</conId></contact>').values('size')).toEqual(['0']);
    expect(a.report('<domain/><offset>-1</offset>').code).toBe(2004);
  });

  test('payments are spent oldest first', () => {
    const { a, act } = nask(id);
    for (const amount of ['200', '500', '400']) act('credit', { amount });
    const payments = a.list('<prepaid><payment><accountType>DOMAIN</accountType></payment></prepaid>');
    expect(['initialFunds', 'currentFunds'].map(payments.values)).toEqual([
      ['10000.00', '300.00'],
      ['100.00', '300.00'],
    ]);
  });

  test('the registry’s measures bar changes, and are told by poll', () => {
    const { a, act } = nask(id);
    const change = () => a.tell('domain:update', name('taken.pl') + status('add', 'clientHold'));
    for (const action of ['block', 'lock', 'unblock']) act(action, { name: 'taken.pl' });
    expect(change()).toBe('2304');
    act('unlock', { name: 'taken.pl' });
    act('set-status', { name: 'taken.pl', status: 'serverUpdateProhibited' });
    expect(change()).toBe('2304');
    act('remove-status', { name: 'taken.pl', status: 'serverUpdateProhibited' });
    expect(change()).toBe('1000');
    act('update', { name: 'taken.pl', registrant: 'tech1' });
    expect(a.ask('domain:info', name('taken.pl')).values('registrant')).toEqual(['tech1']);
    act('delete', { name: 'taken.pl' });
    expect(a.news()).toEqual([
      'pollDomainBlocked',
      'pollFutureRemoved',
      'pollDomainLocked',
      'pollDomainUnblocked',
      'pollDomainUnlocked',
      'pollDomainJudicialRemoved',
    ]);
    expect(a.tell('host:info', name('ns1.taken.pl'))).toBe('2303');
  });

  test('a maintenance break and an expired session stop commands', () => {
    const { a, b, act } = nask(id);
    const check = (client) => client.tell('domain:check', name('a.pl'));
    act('maintenance', { state: 'on' });
    expect(check(a)).toBe('2400');
    act('maintenance', { state: 'off' });
    act('expire-sessions', { cause: 'idle' });
    expect([a, b].map(check)).toEqual(['2002', '1000']);
  });
});

describe.each(['nask-2.1', 'nask-2.0'])('%s', (id) => {
  test('a report is ordered, announced, fetched, and then cancelled, expires or fails', () => {
    const { a, b, act, advance } = nask(id);
    const order = () => a.report('<contact/>').values('extreportId')[0];
    const fates = (report) =>
      a
        .messages()
        .filter(({ text }) => text.includes(report))
        .flatMap((message) => message.values('reportProcessingState'));
    const [kept, cancelled] = [order(), order()];
    expect([a.report(about('getData', kept)).code, a.report(about('cancel', cancelled)).code]).toEqual([2304, 1000]);
    expect(fates(kept)).toEqual(['SUCCESS']);
    expect(a.report(`${about('getData', kept)}<offset>1</offset><limit>1</limit>`).values('conId')).toEqual(['tech1']);
    expect([b.report(about('getData', kept)).code, a.report(about('getData', cancelled)).code]).toEqual([2303, 2303]);
    advance(7);
    expect(fates(kept)).toEqual(['EXPIRED']);
    const doomed = order();
    for (const state of ['on', 'off']) act('maintenance', { state });
    expect(fates(doomed)).toEqual(['FAILED']);
  });

  test('the password is due yearly, but locks nobody out', () => {
    const { b, as, advance } = nask(id);
    advance(400);
    expect(b.news('passwd')).toEqual(['passwdReminder']);
    expect(as('REG-B').ask('domain:check', name('a.pl')).code).toBe(1000);
  });
});
