import { optionalTag, tag, type Content } from '../../xml/markup';
import { Refusal, type Answer } from '../core/answer';
import { addDays } from '../core/clock';
import { payloadTag } from '../core/envelope';
import { utcTime } from '../core/history';
import type { IetfRegistry, IetfRequest, MaintenanceWindow } from './state';

const HOUR_MS = 3_600_000;
const DAYS_AHEAD = 30;
const MOST_WINDOWS = 100;

export function newWindow(reason: MaintenanceWindow['reason'], registry: IetfRegistry): MaintenanceWindow {
  const announced = registry.clock.now();
  const start = reason === 'planned' ? addDays(announced, DAYS_AHEAD) : announced;
  return {
    id: `window-${registry.next('window')}`,
    reason,
    announced,
    start,
    end: new Date(start.getTime() + HOUR_MS),
  };
}

export function showMaintenance({ registry, state, payload }: IetfRequest): Answer {
  const element = payload.child('id');
  if (!element) {
    const items = state.windows.map((window) =>
      tag(
        'maint:listItem',
        tag('maint:id', window.id),
        timeTags(window),
        tag('maint:crDate', utcTime(window.announced)),
      ),
    );
    return { data: payloadTag(registry.dialect, 'maint:infData', tag('maint:list', items)) };
  }
  const window = state.windows.find(({ id }) => id === element.value);
  if (!window) throw new Refusal(2303, { text: 'No maintenance window has this id.', element });
  return { data: windowTag(window, registry) };
}

/** Begins or ends an unplanned break, and tells every registrar. */
export function setBreak(isOn: boolean, registry: IetfRegistry): void {
  const { state, clock } = registry;
  if (state.isInMaintenance === isOn) return;
  state.isInMaintenance = isOn;
  if (isOn) state.windows = [...state.windows.slice(1 - MOST_WINDOWS), newWindow('emergency', registry)];
  const window = state.windows.at(-1);
  if (!window) return;
  if (!isOn) window.end = clock.now();
  const text = isOn ? 'Maintenance has begun.' : 'Maintenance is over.';
  const data = windowTag(window, registry, isOn ? 'create' : 'end');
  for (const id of registry.registrars.keys()) registry.notify(id, { text, data });
}

function timeTags({ start, end }: MaintenanceWindow): Content {
  return [tag('maint:start', utcTime(start)), tag('maint:end', utcTime(end))];
}

function windowTag(window: MaintenanceWindow, { dialect }: IetfRegistry, news?: string): Content {
  const item = tag(
    'maint:item',
    tag('maint:id', window.id),
    optionalTag('maint:pollType', news),
    tag('maint:systems', tag('maint:system', tag('maint:name', 'EPP'), tag('maint:impact', 'full'))),
    tag('maint:environment').with({ type: 'ote' }),
    timeTags(window),
    tag('maint:reason', window.reason),
    tag('maint:crDate', utcTime(window.announced)),
  );
  return payloadTag(dialect, 'maint:infData', item);
}
