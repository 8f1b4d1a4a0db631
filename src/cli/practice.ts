import { findDialect } from '../dialects';
import { Checker } from '../language/checking/checker';
import { openRegistry } from '../practice';
import { announcement } from '../practice/serve/announcement';
import { keptCertificates } from '../practice/serve/certificate-files';
import { practiceProfiles, writeFolder } from '../practice/serve/folder';
import { serve } from '../practice/serve/server';
import { watched } from '../practice/serve/watched';
import { UsageError, type ExitStatus } from './exit';
import { type Output } from './output';
import { serveUntilStopped, type ServingOptions } from './serving';

const CLOSING_WORDS =
  '`epp control` advances its clock and reads its mail. Ctrl+C stops it, and only the certificates are kept.';

export async function practice(
  options: ServingOptions & { readonly dialect: string },
  output: Output,
): Promise<ExitStatus> {
  const { dir } = options;
  const dialect = findDialect(options.dialect);
  if (!dialect) throw new UsageError(`There is no dialect ${options.dialect}.`);
  const [checker, certificates] = await Promise.all([Checker.load(), keptCertificates(dir)]);
  const registry = openRegistry(dialect, checker);
  return serveUntilStopped(
    {
      dialect,
      checker,
      showsLines: process.stdout.isTTY,
      listen: (port, traffic) => serve(traffic ? watched(registry, traffic) : registry, certificates, port),
      async announce(server) {
        await writeFolder(dir, practiceProfiles(dialect, server.url), certificates, 'practice');
        return `${announcement(server, dir)}\n${CLOSING_WORDS}`;
      },
    },
    options,
    output,
  );
}
