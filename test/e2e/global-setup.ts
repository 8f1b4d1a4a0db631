import path from 'node:path';
import type { TestProject } from 'vitest/node';
import { buildForTests } from '../../scripts/build.mjs';
import { ensureCodeServer } from '../../scripts/code-server-install.mjs';
import { packageExtension } from '../../scripts/package.mjs';
import { temporaryFolder } from '../../scripts/processes.mjs';

declare module 'vitest' {
  interface ProvidedContext {
    vsix: string;
    scratch: string;
  }
}

export async function setup(project: TestProject) {
  await Promise.all([buildForTests(), ensureCodeServer()]);
  const scratch = temporaryFolder('epp-e2e-');
  process.env.XDG_STATE_HOME = scratch;
  const vsix = path.join(scratch, 'epp-workbench.vsix');
  await packageExtension(vsix);
  project.provide('scratch', scratch);
  project.provide('vsix', vsix);
}
