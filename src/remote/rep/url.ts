import { fail } from "../../editor/errors.js";
import { decodeAll } from "../../files/encodings/codec.js";
import { utf8 } from "../../files/encodings/unicode.js";

export interface Destination {
  readonly user: string | undefined;
  /** An IPv6 address has no brackets here. */
  readonly host: string;
  readonly port: number | undefined;
}

export interface RemoteUrl extends Destination {
  /** `~/` at its start is the remote home. */
  readonly path: string;
}

const NAME = /^[A-Za-z0-9_][A-Za-z0-9_.-]*$/;
/** Logins of a domain hold `@`, `\` or `+`. ssh gets the name as the value of `-l`, and may put it in a command of its configuration. */
const USER = /^[\p{L}\p{N}_][\p{L}\p{N}_.@+\\-]*(?<!\\)$/u;
const IPV6 = /^\[([\dA-Fa-f:.]*:[\dA-Fa-f:.]*)\]$/;
export const LONGEST_PATH = 4096;

/** Bytes that are not UTF-8 survive, as in a local name. A lone `%` stands for itself. */
const percentDecoded = (text: string): string =>
  text.replace(/(?:%[\da-f]{2})+/gi, (run) =>
    decodeAll(utf8, Buffer.from(run.replaceAll("%", ""), "hex")),
  );

export function parseUrl(url: string): RemoteUrl {
  const refuse = (why: string): never =>
    fail(`Bad URL: ${why}; the form is ssh://[user@]host[:port]/path`);
  const [, login, writtenHost = "", port, writtenPath = ""] =
    /^ssh:\/\/(?:([^/]*)@)?(\[[^/\]]*\]|[^/:]*)(?::([^/]*))?(\/.*)?$/s.exec(url) ?? [];
  const [user, host, path] = [
    login === undefined ? undefined : percentDecoded(login),
    percentDecoded(writtenHost),
    percentDecoded(writtenPath),
  ];
  if (user?.includes(":")) refuse("it holds a password");
  if (user !== undefined && !USER.test(user)) refuse(`"${user}" is not a user's name`);
  if (!NAME.test(host) && !IPV6.test(host)) refuse(`"${host}" is not a host's name`);
  if (port !== undefined && !(/^\d{1,5}$/.test(port) && Number(port) >= 1 && Number(port) <= 65535))
    refuse(`"${port}" is not a port from 1 to 65535`);
  if (path === "" || path.endsWith("/")) refuse("it names no file");
  if (path.includes("\0") || Buffer.byteLength(path) > LONGEST_PATH)
    refuse("a path has at most 4,096 bytes, and no NUL");
  return {
    user,
    host: IPV6.exec(host)?.[1] ?? host,
    port: port === undefined ? undefined : Number(port),
    path: path.replace(/^\/~\//, "~/"),
  };
}

export const describeDestination = ({ user, host, port }: Destination): string =>
  `${user === undefined ? "" : `${user}@`}${host.includes(":") ? `[${host}]` : host}${port === undefined ? "" : `:${port}`}`;

/** It parses to the same again. */
export const formatUrl = (url: RemoteUrl): string =>
  `ssh://${describeDestination(url)}${url.path.replace(/^~/, "/~").replace(/%(?=[\da-f]{2})/gi, "%25")}`;
