import { EventEmitter, ThemeColor, ThemeIcon, TreeItem, type TreeDataProvider } from 'vscode';
import type { Session, SessionState } from '../../client/session';
import type { SessionPool } from '../../client/session/pool';
import { isPracticeProfile, PRACTICE_PROFILES, type Profile } from '../../config/profile';
import { visible } from '../../text/phrases';
import type { Projects } from '../profiles/projects';

/** A row of the view. A built-in profile has no `profile`, and a session for each dialect that it was used with. */
export interface Account {
  readonly name: string;
  readonly profile?: Profile;
  readonly sessions: readonly Session[];
}

const STATES: Readonly<Record<SessionState, string>> = {
  closed: 'not connected',
  connecting: 'connecting…',
  connected: 'connected, not logged in',
  'logging-in': 'logging in…',
  'logged-in': 'logged in',
};

/** The EPP view: the profiles of the project in hand, and any other session that is still open. */
export class ConnectionsView implements TreeDataProvider<Account> {
  private readonly changed = new EventEmitter<void>();
  readonly onDidChangeTreeData = this.changed.event;

  constructor(
    private readonly projects: Projects,
    private readonly pool: SessionPool,
  ) {
    projects.onDidChange(() => this.refresh());
    projects.onDidChangeCurrent(() => this.refresh());
  }

  refresh(): void {
    this.changed.fire();
  }

  getChildren(): Account[] {
    const open = this.pool.sessions.filter(({ state }) => state !== 'closed');
    const configured = this.projects.current.config.profiles.map((profile) => ({
      name: profile.name,
      profile,
      sessions: open.filter((session) => session === this.pool.find(profile)),
    }));
    const others = open
      .filter(
        (session) =>
          !isPracticeProfile(session.profile.name) && !configured.some(({ sessions }) => sessions.includes(session)),
      )
      .map((session) => ({ name: session.profile.name, profile: session.profile, sessions: [session] }));
    const practice = PRACTICE_PROFILES.map((name) => ({
      name,
      sessions: open.filter(({ profile }) => profile.name === name),
    }));
    return [...configured, ...others, ...practice];
  }

  getTreeItem({ name, profile, sessions }: Account): TreeItem {
    const state = sessions[0]?.state ?? 'closed';
    const { config, settings } = this.projects.current;
    const isActive = [settings.profile, ...Object.values(this.projects.chosenIn(config))].includes(name);
    const registries = (profile ? [profile] : sessions.map((session) => session.profile)).map(
      ({ dialect }) => dialect.title,
    );
    const description = [profile?.production && 'PRODUCTION', isActive && 'active', STATES[state], ...registries]
      .filter(Boolean)
      .join(' · ');
    return Object.assign(new TreeItem(visible(name)), {
      description,
      tooltip: profile
        ? `${profile.clientId} at ${profile.url}\n${description}`
        : 'The practice registry on this machine',
      iconPath: iconOf(profile, state),
      contextValue: `${profile ? 'profile' : 'practice'} ${state === 'closed' ? 'closed' : 'open'}`,
    });
  }
}

function iconOf(profile: Profile | undefined, state: SessionState): ThemeIcon {
  if (state === 'connecting' || state === 'logging-in') return new ThemeIcon('loading~spin');
  if (profile?.production) return new ThemeIcon('warning', new ThemeColor('errorForeground'));
  return new ThemeIcon(
    profile ? 'plug' : 'beaker',
    state === 'closed' ? undefined : new ThemeColor('testing.iconPassed'),
  );
}
