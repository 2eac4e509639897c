/** Bad input or a missing resource: something the user can mend. It is shown as its message, with no stack trace. */
export class Refusal extends Error {
  override name = 'Refusal';
}

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of its path is not a folder',
  EEXIST: 'a file of that name is in the way',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
  EPIPE: 'the reader closed the pipe',
  ENAMETOOLONG: 'the name is too long',
  EADDRINUSE: 'the port is already in use',
  EADDRNOTAVAIL: 'this machine has no such address',
};

export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

/** Why an operation failed, in plain words where the system's code has some. */
export function causeOf(error: unknown): string {
  return CAUSES[codeOf(error) ?? ''] ?? (error instanceof Error ? error.message : String(error));
}

/** Runs an operation on the system, and turns its failure into a refusal that begins with `what`. */
export async function orRefuse<T>(what: string, operation: () => Promise<T>): Promise<T> {
  try {
    return await operation();
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal(`${what}: ${causeOf(error)}`);
  }
}
