import { UserError } from '../user-error';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder. Check the path.',
  ENOTDIR: 'a part of the path is a file, not a folder. Check the path.',
  EEXIST: 'a file stands where a folder is needed. Choose another path.',
  EISDIR: 'it is a folder. Name a file.',
  EACCES: 'permission is denied. Change the permissions, or choose another place.',
  EPERM: 'permission is denied. Change the permissions, or choose another place.',
  EROFS: 'the disk is read-only. Choose another place.',
  ENOSPC: 'the disk is full. Free some space, or choose another place.',
  EDQUOT: 'the disk quota is used up. Free some space, or choose another place.',
  EBUSY: 'another program has it open. Close it there and try again.',
  ENAMETOOLONG: 'the name is too long. Choose a shorter one.',
  ELOOP: 'its symbolic links form a loop. Check the path.',
};

/** The system's error in plain words; any other error unchanged. */
export function fileError(error: unknown, action: 'read' | 'write', path: string): unknown {
  const { code, syscall } = (error ?? {}) as NodeJS.ErrnoException;
  if (code === undefined || syscall === undefined) return error;
  return new UserError(`Cannot ${action} ${path}: ${CAUSES[code] ?? `the system reports ${code}.`}`);
}
