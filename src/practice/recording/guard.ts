import type { Profile } from '../../config/profile';
import { effectOf } from '../../epp/effects';
import { decodeXml } from '../../xml/decode';
import { renderDocument, tag } from '../../xml/markup';
import { parseXml } from '../../xml/parse';
import { eppTag, responseTag } from '../core/envelope';

/** Gives our own answer to a frame that must not pass. */
export type Guard = (frame: Uint8Array) => Buffer | undefined;

/** What cannot be read counts as a change. `wayOut` completes "To allow changes, …". */
export function queriesOnly({ name, dialect }: Profile, wayOut: string): Guard {
  let serial = 0;
  return (frame) => {
    const { text, fault } = decodeXml(frame);
    const { isChange, clTRID } = effectOf(parseXml(text), dialect);
    if (!isChange && !fault) return undefined;
    const message = `Refused by the EPP Workbench proxy, not by the registry. This may change something, and ${name} is production. Nothing was sent. To allow changes, ${wayOut}.`;
    const answer = responseTag({ code: 2306 }, tag('msg', message), clTRID, `EPP-WORKBENCH-PROXY-${++serial}`);
    return Buffer.from(renderDocument(eppTag(dialect, answer)));
  };
}
