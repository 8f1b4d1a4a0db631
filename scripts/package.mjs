import { createVSIX } from '@vscode/vsce';
import { build } from './build.mjs';
import { fail, isMain, root } from './project.mjs';

/** Packs what is in dist/ now. Without a path, the file is NAME-VERSION.vsix in the project's root. */
export function packageExtension(packagePath) {
  return createVSIX({
    cwd: root,
    packagePath,
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });
}

if (isMain(import.meta.url)) {
  await build({ clean: true })
    .then(() => packageExtension(process.argv[2]))
    .catch(fail);
}
