/** Bad input or usage: no verdict is possible. The message is for the user and needs no stack trace. */
export class InputError extends Error {
  override readonly name = 'InputError';
  /** The cause alone, without the place. */
  readonly reason: string;
  readonly path: string | undefined;
  readonly line: number | undefined;

  constructor(reason: string, place?: { path: string; line?: number | undefined }) {
    super(place ? `${place.path}${place.line ? `:${place.line}` : ''}: ${reason}` : reason);
    this.reason = reason;
    this.path = place?.path;
    this.line = place?.line;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
