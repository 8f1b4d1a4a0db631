import { describe, expect, it } from 'vitest';
import { frame } from '../support/checking';
import { answer, fieldsOf, lostValues, read, tablesOf, titlesOf, xml } from './support';

const ACK = 'Acknowledge this message';

describe('FRED', () => {
  const message = (data: string) => answer('fred', `<msgQ id="7" count="1">${xml('msg', data)}</msgQ>`, 1301);
  const expiring = { name: 'a.cz', exDate: '2031-01-02' };
  const validated = { name: '1.2.3.0.2.4.e164.arpa', valExDate: '2031-01-02' };
  const amount = (local: string, credit: string) => xml(`fred:${local}`, { zone: 'cz', credit });
  const result = (testname: string, status: string) => xml('nsset:result', { testname, status });

  it.each([
    [xml('fred:lowCreditData', { zone: 'cz' }, amount('limit', '50'), amount('credit', '9')), /low: 9, .* of 50/, 1],
    [xml('fred:requestFeeInfoData', { totalFreeCount: 90, usedCount: 12, price: '0.00' }), /^12 requests.*90 free/, 1],
    [xml('domain:impendingExpData', expiring), /about to expire on 2031-01-02/, 3],
    [xml('domain:expData', expiring), /a.cz expired on/, 3],
    [xml('domain:dnsOutageData', expiring), /out of the DNS/, 3],
    [xml('domain:delData', expiring), /was deleted/, 1],
    [xml('enumval:impendingValExpData', validated), /validation .* about to expire/, 2],
    [xml('enumval:valExpData', validated), /validation .* expired on/, 2],
    [xml('keyset:trnData', { id: 'K1', trDate: '2031-01-02', clID: 'REG-B' }), /Keyset K1 .* to REG-B/, 2],
    [xml('contact:idleDelData', { id: 'C1' }), /Contact C1 was deleted/, 1],
    [xml('nsset:testData', { id: 'N1' }, result('glue_ok', 'true'), result('presence', '0')), /1 of 2 .*: presence/, 2],
  ])('reads poll message %#', (data, summary, steps) => {
    const explanation = read('fred', message(data));
    expect(explanation.summary).toMatch(summary);
    expect(explanation.nextSteps).toHaveLength(steps);
    expect(titlesOf(explanation)[0]).toBe(ACK);
    expect(lostValues(message(data), explanation)).toEqual([]);
  });

  it.each([true, false])('shows an update as a diff, wrapped in infData: %s', (isWrapped) => {
    const version = (local: string, ...parts: Parameters<typeof xml>[1][]) =>
      isWrapped ? xml(`nsset:${local}`, xml('nsset:infData', ...parts)) : xml(`nsset:${local}`, ...parts);
    const ns = (name: string, addr: string) => xml('nsset:ns', { name, addr });
    const before = version(
      'oldData',
      { id: 'N1', reportlevel: 1, tech: 'T1' },
      { tech: 'T2' },
      ns('a.cz', '192.0.2.1'),
    );
    const after = version('newData', { id: 'N1', reportlevel: 2, tech: 'T2' }, { tech: 'T3' }, ns('a.cz', '192.0.2.1'));
    const { summary, sections } = read('fred', message(xml('nsset:updateData', before, after)));
    expect(summary).toBe('Nsset N1 was updated: technical check level and technical contact changed');
    const server = 'Name: a.cz, IP address: 192.0.2.1';
    expect(sections[0]).toHaveProperty('lines', [
      { label: 'Id', before: 'N1', after: 'N1' },
      { label: 'Technical check level', before: '1', after: '2' },
      { label: 'Technical contact', before: 'T1' },
      { label: 'Technical contact', before: 'T2', after: 'T2' },
      { label: 'Technical contact', after: 'T3' },
      { label: 'Name server', before: server, after: server },
    ]);
  });

  it('offers results until the list is empty', () => {
    const steps = (data: string) => read('fred', answer('fred', xml('resData', data))).nextSteps;
    expect(steps(xml('fred:infoResponse', { count: 3 }))[0]?.frame).toContain('<fred:getResults/>');
    expect(steps(xml('fred:resultsList', { item: 'a.cz' }))).toHaveLength(1);
    expect(steps(xml('fred:resultsList'))).toEqual([]);
  });
});

describe.each(['nask-1.0', 'nask-2.0', 'nask-2.1'])('a report of %s', (id) => {
  const row = (name: string) => xml('extreport:domData', { name, roid: '1-NASK' });
  const page = (offset: number) =>
    answer(
      id,
      xml(
        'extension',
        xml('extreport:reportData', xml('extreport:domDataRsp', row('a.pl'), row('b.pl')), {
          offset,
          limit: 2,
          size: 6,
        }),
      ),
    );
  const request = frame(
    id,
    xml('extension', xml('extreport:report', xml('extreport:domain', { state: 'STATE_BLOCKED' }))),
  );

  it('is a table, and its next page keeps the selector', () => {
    const explanation = read(id, page(2), request);
    expect(tablesOf(explanation)).toMatchObject([{ note: 'Rows 3 to 4 of 6', columns: ['Name', 'Repository id'] }]);
    expect(explanation.nextSteps[0]?.frame).toMatch(/STATE_BLOCKED[^]*offset>4<[^]*limit>2</);
  });

  it('has no page after the last', () => {
    expect(read(id, page(4), request).nextSteps).toEqual([]);
  });

  it('says that the filter is unknown without the request', () => {
    expect(titlesOf(read(id, page(0)))).toEqual([expect.stringContaining('add the filter')]);
  });
});

describe('NASK', () => {
  const message = (data: string) => answer('nask-2.1', `<msgQ id="7" count="1"/>${xml('resData', data)}`, 1301);
  const about = (local: string) =>
    xml(`extdom:${local}`, xml('extdom:domain', { name: 'a.pl', date: '2031-01-02T00:00:00Z' }));

  it.each([
    [about('pollDomainBlocked'), 'The registry blocked a.pl on 2031-01-02'],
    [about('pollDomainUnlocked'), 'The registry unlocked a.pl on 2031-01-02'],
    [about('pollSomethingNew'), 'Poll message: Poll something new (extdom)'],
    [xml('extdom:dlgData', { name: 'a.pl', ns: 'ns.b.pl' }), 'a.pl lost the name server ns.b.pl'],
    [xml('extcon:delData', { id: 'c1' }, { id: 'c2' }), 'The registry deleted the contacts c1 and c2'],
    [xml('domain:creData', { name: 'a.pl' }), 'a.pl is now reserved for you, through your future'],
  ])('reads poll message %#', (data, summary) => {
    const explanation = read('nask-2.1', message(data));
    expect(explanation.summary).toBe(summary);
    expect(lostValues(message(data), explanation)).toEqual([]);
  });

  it('fetches a report only if it succeeded', () => {
    const extreportId = '00000000-0000-4000-8000-000000000001';
    const steps = (reportProcessingState: string) =>
      titlesOf(read('nask-2.1', message(xml('extreport:extreportData', { extreportId, reportProcessingState }))));
    expect([steps('SUCCESS'), steps('FAILED')]).toEqual([[ACK, 'Fetch this report'], [ACK]]);
  });

  it('gives the meaning of a reason in a check', () => {
    const cd = xml('future:cd', '<future:name avail="false">a.pl</future:name>', { reason: 4002 });
    const explanation = read('nask-2.1', answer('nask-2.1', xml('resData', xml('future:chkData', cd))));
    expect(tablesOf(explanation)[0]?.rows[0]).toContain('The name already has a future.');
  });
});

describe('Ficora', () => {
  const domain = (exDate: string) =>
    xml('resData', xml('domain:infData', { name: 'esimerkki.fi', registrylock: 1, autorenew: 0, exDate }));

  it('reads the lock, auto-renew and a date without a zone', () => {
    const explanation = read('ficora', answer('ficora', domain('2031-01-02T03:04:05.6')));
    expect(explanation.summary).toBe('esimerkki.fi: expires 2031-01-02; auto-renew off; registry lock on');
    expect(fieldsOf(explanation).find(({ label }) => label === 'Expires')?.note).toMatch(/No time zone/);
  });

  it('does not take the skeleton in a 2303 for a domain', () => {
    const explanation = read('ficora', answer('ficora', domain('0001-01-01T00:00:00'), 2303));
    expect(explanation).toMatchObject({ summary: 'The object does not exist', nextSteps: [] });
    expect(explanation.sections[1]?.note).toMatch(/skeleton/);
    expect(fieldsOf(explanation)).toContainEqual({ label: 'Expires', value: '0001-01-01T00:00:00', note: 'Not set.' });
  });

  it('does not take the trnData of a poll message for a transfer', () => {
    const body = `<msgQ id="7" count="1"><msg>Event</msg></msgQ>${xml('resData', xml('obj:trnData', { name: 'C1234' }))}`;
    const explanation = read('ficora', answer('ficora', body, 1301));
    expect([explanation.summary, ...titlesOf(explanation)]).toEqual(['Event: C1234', ACK, 'Get info on contact C1234']);
  });

  it('reads the balance', () => {
    expect(read('ficora', answer('ficora', xml('resData', { balanceamount: 45 }))).summary).toBe('The balance is 45');
  });

  it.each([
    [7010, /45 hours/],
    [7020, /30 minutes/],
    [7030, /new password/],
    [7040, /maintenance/],
  ])('advises on %i', (code, advice) => {
    expect(read('ficora', answer('ficora', '', code)).advice).toMatch(advice);
  });
});
