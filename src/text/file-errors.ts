const CAUSES = new Map([
  ['ENOENT', 'there is no such file'],
  ['ENOTDIR', 'there is no such file'],
  ['EACCES', 'permission is denied'],
  ['EPERM', 'permission is denied'],
  ['EISDIR', 'it is a folder, so name a file in it'],
  ['ELOOP', 'its links go round in a circle'],
  ['ENOSPC', 'the disk is full'],
  ['EDQUOT', 'the disk quota is used up'],
  ['EFBIG', 'the file has reached the largest size allowed'],
  ['EEXIST', 'there is a file of that name already'],
  ['EIO', 'the device failed, or is gone'],
  ['EROFS', 'the disk is read-only'],
]);

/** Completes "The file cannot be read: …". */
export function fileErrorCause(error: unknown, when: 'reading' | 'writing' = 'reading'): string {
  const code = (error as NodeJS.ErrnoException | undefined)?.code ?? 'unknown';
  if (when === 'writing' && (code === 'ENOENT' || code === 'ENOTDIR')) return 'its folder does not exist';
  return CAUSES.get(code) ?? `the system refused (${code})`;
}
