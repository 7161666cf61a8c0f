/** A button on a failure's message. */
export type Remedy =
  "Retry" | "Reinstall" | "Get Python" | "Choose Python" | "Open Setting" | "Show Log";

/** A reason why the server is not running, in words that say what to do about it. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly remedies: readonly Remedy[],
  ) {
    super(message);
  }
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A notification turns `[x](command:y)` into a link, and a message may quote a workspace's files. */
export function withoutLinks(message: string): string {
  return message.replaceAll("](", "] (");
}
