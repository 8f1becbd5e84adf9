/** A file's time as people read it: `2026-01-31 09:05`, in the local time zone. */
export function localTime(date: Date): string {
  const local = new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
  // A time that no date can hold gives null here, where `toISOString` would throw.
  return local.toJSON()?.slice(0, "0000-00-00T00:00".length).replace("T", " ") ?? "";
}
