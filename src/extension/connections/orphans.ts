import { Disposable } from 'vscode';
import type { SessionPool } from '../../client/session/pool';
import type { Projects } from '../profiles/projects';

/** Closes the session of a profile that was removed or repointed. Keep-alive would hold it, and registries allow few. */
export function closeOrphanedSessions(projects: Projects, pool: SessionPool): Disposable {
  let before = projects.current.config;
  const compare = (): void => {
    const { config, error } = projects.current;
    if (error) return;
    const kept = config.profiles.map((profile) => pool.find(profile));
    const former = before.file === config.file ? before.profiles.map((profile) => pool.find(profile)) : [];
    for (const session of former) if (!kept.includes(session)) void session?.close();
    before = config;
  };
  return Disposable.from(projects.onDidChange(compare), projects.onDidChangeCurrent(compare));
}
