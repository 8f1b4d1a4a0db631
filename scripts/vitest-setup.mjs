import { buildForTests } from './build.mjs';
import { temporaryFolder } from './processes.mjs';

/** `scratch` is a folder that lasts for the whole run. */
export async function setup(project) {
  // The tests bring their own authorities, and reading these would slow the start of every process.
  delete process.env.NODE_EXTRA_CA_CERTS;
  await buildForTests();
  const scratch = temporaryFolder('epp-tests-');
  // Journals must not land in the developer's own state folder.
  process.env.XDG_STATE_HOME = scratch;
  project.provide('scratch', scratch);
}
