import type { Extension } from '../../../../epp/extension';
import { entryOf, type Account, type Reading, type Step } from '../../../../epp/replies/reader';
import { MOST_OBJECTS } from '../../../../epp/replies/steps';
import { joined, told, truthOf } from '../../../../epp/replies/words';
import { countOf, listOf } from '../../../../text/phrases';
import type { XmlElement } from '../../../../xml/element';
import { tag } from '../../../../xml/markup';
import { ietfNamespace } from '../../namespaces';

const NAMESPACE = ietfNamespace('epp:maintenance-1.0');
const NEWS: Readonly<Record<string, string>> = {
  update: 'has changed',
  delete: 'is cancelled',
  courtesy: 'is coming',
  end: 'is over',
};
const IMPACTS: Readonly<Record<string, string>> = { full: 'down', partial: 'partly down' };

function readMaintenance(data: XmlElement, { layout }: Reading): Account {
  const item = data.child('item');
  if (item) return { summary: describeWindow(item), title: 'Maintenance' };
  const windows = data.all('list', 'listItem');
  return {
    summary: windows[0]
      ? joined(': ', countOf(windows.length, 'maintenance window'), listOf(windows.map(timesOf), 'and', 3))
      : 'No maintenance is announced',
    title: 'Maintenance',
    sections: layout.table('Maintenance windows', windows),
    steps: windows.slice(0, MOST_OBJECTS).flatMap((window) => showing(window.child('id')?.value)),
  };
}

function timesOf(window: XmlElement): string {
  return `from ${told(window, 'start')} to ${told(window, 'end')}`;
}

function describeWindow(item: XmlElement): string {
  const kind = item.child('reason')?.value === 'emergency' ? 'Emergency maintenance' : 'Maintenance';
  const environment = item.child('environment')?.attributeValue('type');
  const news = item.child('pollType')?.value ?? '';
  const opening = joined(' ', kind, environment && `of ${environment}`, timesOf(item), entryOf(NEWS, news));
  if (news === 'delete') return opening;
  const outages = item.all('systems', 'system').flatMap((system) => {
    const impact = entryOf(IMPACTS, told(system, 'impact'));
    return impact && news !== 'end' ? `${told(system, 'name')} ${impact}` : [];
  });
  const needs = (local: string): boolean => truthOf(item.child('intervention', local)?.value) === true;
  return joined(
    '; ',
    opening,
    listOf(outages, 'and', 4),
    needs('connection') && 'your connections need attention',
    needs('implementation') && 'your client needs a change',
  );
}

function showing(id: string | undefined): Step[] {
  if (!id) return [];
  const info = tag('maint:info', tag('maint:id', id)).with({ 'xmlns:maint': NAMESPACE });
  return [{ title: `Show the window ${id}`, body: tag('command', tag('info', info)) }];
}

/** RFC 9167. */
export const maintenance: Extension = {
  id: 'maintenance',
  prefix: 'maint',
  namespace: NAMESPACE,
  isObject: true,
  readers: { 'maintenance:infData': readMaintenance },
};
