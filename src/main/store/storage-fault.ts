const FAULTS: readonly (readonly [codes: RegExp, explanation: string])[] = [
  [/^(SQLITE_FULL|ENOSPC|EDQUOT)/, 'the disk is full. Free some space, then try again.'],
  [
    /^(SQLITE_IOERR|EIO|EFBIG)/,
    'the disk refused a read or a write. Check that it is connected and has space.',
  ],
  [
    /^(SQLITE_(READONLY|CANTOPEN|PERM)|EACCES|EPERM|EROFS)/,
    'the file or its folder is read-only or out of reach. Check its permissions.',
  ],
  [/^(EEXIST|ENOTDIR)/, 'a part of its path is not a folder. Check the path.'],
  [/^SQLITE_(BUSY|PROTOCOL)/, 'another program is keeping it locked. Close that, then try again.'],
  [
    /^SQLITE_(CORRUPT|NOTADB)/,
    'the file is damaged, or is not a Smiledesk workspace. Put a backup or an export in its place.',
  ],
];

/** The cause and the remedy, if the error is one that the user can mend on their own disk. */
export function storageFault(error: unknown): string | undefined {
  const code = error instanceof Error && 'code' in error ? String(error.code) : '';
  return FAULTS.find(([codes]) => codes.test(code))?.[1];
}
