import { buildForTests } from './build.mjs';
import { temporaryFolder } from './processes.mjs';

/** `scratch` is a folder that lasts for the whole run. */
export async function setup(project) {
  await buildForTests();
  project.provide('scratch', temporaryFolder('epp-tests-'));
}
