import type { Telling } from '../../epp/deeds/telling';
import type { Command } from '../../epp/envelope';
import type { XmlElement } from '../../xml/element';

export function tellChange({ verb, payload, object, extensions }: Command, telling: Telling): void {
  const option = (local: string): XmlElement | undefined => extensions.flatMap((one) => one.all(local))[0];
  const [book, taste, reactivate] = [option('book'), option('taste'), option('reactivate')];
  const [date, resend, period] = [option('renewToDate'), option('resendConfirmationRequest'), payload?.child('period')];
  if (verb.local === 'create' && book) telling.headline(book, 'reserve');
  else if (verb.local === 'create' && taste) telling.headline(taste, 'register on trial');
  else if (verb.local === 'create' && object === 'future')
    telling.headline(period, 'buy the option on the name', telling.period(period));
  if (verb.local === 'renew' && reactivate)
    telling.headline([reactivate, period], 'restore and renew', telling.period(period));
  else if (verb.local === 'renew' && date) telling.headline(date, 'renew until', telling.day(date));
  if (verb.local === 'transfer' && resend) telling.headline(resend, 'mail the holder the confirmation request again');
  if (verb.local === 'report' && verb.child('cancel')) telling.headline(verb.child('cancel'), 'cancel the report');
}
