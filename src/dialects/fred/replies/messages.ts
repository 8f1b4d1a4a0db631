import { inWords, uncapitalised } from '../../../epp/replies/labels';
import type { Account, Reader, Reading } from '../../../epp/replies/reader';
import { infoOn, renewing } from '../../../epp/replies/steps';
import { dayOf, keyOf, onDay, subjectOf, told, truthOf } from '../../../epp/replies/words';
import { countOf, listOf } from '../../../text/phrases';
import type { XmlElement } from '../../../xml/element';

/** These differ after every update. */
const BOOKKEEPING = new Set(['upID', 'upDate'].map(inWords));

function readLowCredit(data: XmlElement): Account {
  const [credit, limit] = [told(data, 'credit', 'credit'), told(data, 'limit', 'credit')];
  return {
    summary: `Credit for ${told(data, 'zone')} is low: ${credit}, against a limit of ${limit}`,
    title: 'Low credit',
  };
}

function readUsage(data: XmlElement): Account {
  const period = onDay(data.child('periodFrom'), ' from') + onDay(data.child('periodTo'), ' to');
  return {
    summary: `${told(data, 'usedCount')} requests used${period}, with ${told(data, 'totalFreeCount')} free; the charge is ${told(data, 'price')}`,
    title: 'Request usage',
  };
}

function expiryNotice(event: string): Reader {
  return (data, { dialect }) => {
    const key = keyOf(data);
    const expiry = data.child('exDate');
    return {
      summary: `${subjectOf(key)} ${event}${onDay(expiry)}`,
      title: 'Life cycle',
      steps: [...renewing(key, dayOf(expiry), dialect), ...infoOn(key, dialect)],
    };
  };
}

function readDeletion(data: XmlElement): Account {
  const summary = `${subjectOf(keyOf(data))} was deleted${onDay(data.child('exDate'), '; its expiry date was')}`;
  return { summary, title: 'Life cycle' };
}

function validationNotice(event: string): Reader {
  return (data, { dialect }) => {
    const key = keyOf(data, 'domain');
    const summary = `The ENUM validation of ${subjectOf(key)} ${event}${onDay(data.child('valExDate'))}`;
    return { summary, title: 'ENUM validation', steps: infoOn(key, dialect) };
  };
}

function readTransfer(data: XmlElement, { dialect }: Reading): Account {
  const key = keyOf(data);
  const summary = `${subjectOf(key)} was transferred to ${told(data, 'clID')}${onDay(data.child('trDate'))}`;
  return { summary, title: 'Transfer', steps: infoOn(key, dialect) };
}

function readIdleDeletion(data: XmlElement): Account {
  return { summary: `${subjectOf(keyOf(data))} was deleted because nothing used it`, title: 'Idle deletion' };
}

function readTestResults(data: XmlElement, { layout, dialect }: Reading): Account {
  const key = keyOf(data);
  const results = data.all('result');
  const failed = results
    .filter((result) => !truthOf(result.child('status')?.value))
    .map((result) => told(result, 'testname'));
  const tests = countOf(results.length, 'technical test');
  const outcome = failed[0] ? `failed ${failed.length} of ${tests}: ${listOf(failed, 'and', 5)}` : `passed ${tests}`;
  const table = layout.table('Tests', results);
  return {
    summary: `${subjectOf(key)} ${results[0] ? outcome : 'was checked, without results'}`,
    sections: [...layout.sections(data, 'Technical check'), ...table],
    steps: infoOn(key, dialect),
  };
}

/** The server wraps each version in `infData`; the schema does not. */
function readUpdate(data: XmlElement, { layout, dialect }: Reading): Account {
  const [before, after] = [data.child('oldData'), data.child('newData')];
  const latest = after ?? before ?? data;
  const key = keyOf(latest.child('infData') ?? latest);
  const account = { summary: `${subjectOf(key)} was updated`, title: 'Update', steps: infoOn(key, dialect) };
  if (!before || !after) return account;
  const diff = layout.diff('Old against new', before, after);
  const labels = new Set(diff.lines.filter((line) => line.before !== line.after).map(({ label }) => label));
  const changed = [...labels].filter((label) => !BOOKKEEPING.has(label) && !label.endsWith(' text')).map(uncapitalised);
  const summary = changed[0] ? `${account.summary}: ${listOf(changed, 'and', 6)} changed` : account.summary;
  return { ...account, summary, sections: [diff] };
}

export const MESSAGE_READERS: Readonly<Record<string, Reader>> = {
  lowCreditData: readLowCredit,
  requestFeeInfoData: readUsage,
  impendingExpData: expiryNotice('is about to expire'),
  expData: expiryNotice('expired'),
  dnsOutageData: expiryNotice('was taken out of the DNS, having expired'),
  delData: readDeletion,
  impendingValExpData: validationNotice('is about to expire'),
  valExpData: validationNotice('expired'),
  trnData: readTransfer,
  idleDelData: readIdleDeletion,
  testData: readTestResults,
  updateData: readUpdate,
};
