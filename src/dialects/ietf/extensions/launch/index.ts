import type { Extension } from '../../../../epp/extension';
import { ietfNamespace } from '../../namespaces';
import { tellApplication } from './application';
import { readApplication, readClaims } from './replies';
import { launchNotice, launchPhase, launchSignedMark } from './rules';

/** RFC 8334. */
export const launch: Extension = {
  id: 'launch',
  prefix: 'launch',
  namespace: ietfNamespace('launch-1.0'),
  goesWith: {
    check: ['domain:check'],
    info: ['domain:info'],
    create: ['domain:create'],
    update: ['domain:update'],
    delete: ['domain:delete'],
  },
  rules: [launchPhase, launchNotice, launchSignedMark],
  readers: { 'launch:chkData': readClaims, 'launch:creData': readApplication, 'launch:infData': readApplication },
  tellChange: tellApplication,
};
