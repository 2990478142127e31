import { messageOf } from '../../shared/base/errors.ts';

/** These come of the name that the user gave. */
const OF_THE_PATH: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is not a folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied, or another program has it open',
  EROFS: 'the drive is read-only',
  ELOOP: 'its links lead in a circle',
  ENAMETOOLONG: 'the name is too long',
};

const OF_THE_SYSTEM: Record<string, string> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'your share of the disk is full',
  EFBIG: 'the file is larger than this drive or system allows',
  EIO: 'the drive is failing or was removed',
  EBUSY: 'another program has it open',
  EPIPE: 'the program that was reading it has ended',
  EBADF: 'it is not open for writing',
};

export const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException | undefined)?.code ?? '';

export const isPathFault = (error: unknown): boolean => codeOf(error) in OF_THE_PATH;

/** Why a file could not be read or written, in words that can follow a colon. */
export const causeOf = (error: unknown): string =>
  OF_THE_PATH[codeOf(error)] ?? OF_THE_SYSTEM[codeOf(error)] ?? messageOf(error);
