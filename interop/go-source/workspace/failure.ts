/** The exit codes, which scripts rely on. */
export const EXIT = { clean: 0, findings: 1, unusable: 2 } as const

export type ExitCode = (typeof EXIT)[keyof typeof EXIT]

/** Wrong usage or unreadable input. Its message is all that the user sees. */
export class Failure extends Error {}

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'part of the path is not a folder',
  EEXIST: 'part of the path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  ELOOP: 'its links form a loop',
  EFBIG: 'the file has reached its size limit',
  EDQUOT: 'the disk quota is used up',
  ENOSPC: 'the disk is full',
  EROFS: 'the file system is read-only',
}

/** Why something failed, in a few words. */
export function causeOf(error: unknown): string {
  const known = CAUSES[(error as NodeJS.ErrnoException | undefined)?.code ?? '']
  return known ?? (error instanceof Error ? error.message : String(error))
}

/** Runs `action`, and turns whatever it throws into a `Failure` that starts with `what`. */
export function attempt<T>(what: string, action: () => T): T {
  try {
    return action()
  } catch (error) {
    throw error instanceof Failure ? error : new Failure(`${what}: ${causeOf(error)}`)
  }
}
