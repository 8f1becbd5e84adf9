/** A stream of bytes to another program. */
export interface Connection {
  write(bytes: Uint8Array): void;
  close(): void;
}

export interface ConnectionListener {
  data(bytes: Buffer): void;
  /** The connection has ended, or could not be made. */
  closed(cause: string): void;
}
