/** Bad usage or input. The message names the place, the cause and the way out. Exit code 2. */
export class InputError extends Error {
  override name = 'InputError';
}

/** The question is fine, but answering it would pass a limit. Exit code 3. */
export class LimitError extends Error {
  override name = 'LimitError';
}

/** The message of anything that was thrown. */
export function messageOf(thrown: unknown): string {
  const message = (thrown as { message?: unknown } | null)?.message;
  return typeof message === 'string' ? message : String(thrown);
}
