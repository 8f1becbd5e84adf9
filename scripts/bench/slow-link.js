const BYTES_PER_MS = 12_500;

/** One direction of a link of 100 Mbit/s. Gives the function that sends. */
export function slowLink(roundTripMs, deliver) {
  const waiting = [];
  let freeAt = 0;
  return (data) => {
    const now = performance.now();
    freeAt = Math.max(freeAt, now) + Buffer.byteLength(data) / BYTES_PER_MS;
    waiting.push(data);
    setTimeout(() => deliver(waiting.shift()), freeAt + roundTripMs / 2 - now);
  };
}
