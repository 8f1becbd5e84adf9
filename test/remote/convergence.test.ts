import fc from "fast-check";
import { expect, test } from "vitest";
import { changeSetOf, editsOf, splitToFit } from "../../src/remote/rep/changes.js";
import { Link } from "../../src/remote/rep/link.js";
import { Server } from "../../src/remote/rep/server.js";
import { Subscription } from "../../src/remote/rep/subscription.js";
import { charactersOf } from "../../src/text/text-view.js";
import { Text } from "../../src/text/text.js";
import { UndoLog } from "../../src/text/undo-log.js";
import { manualClock } from "../support/editor.js";
import { check } from "../support/property.js";
import { Wire } from "../support/rep.js";
import { ChangeSet } from "../../src/text/change-set.js";

const edited = (text, edits) =>
  edits.reduce(
    (before, { at, removedLength, inserted }) =>
      before.slice(0, at) + inserted + before.slice(at + removedLength),
    text,
  );

function randomFrom(seed) {
  let state = seed;
  return (limit) =>
    Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * limit);
}

/** Clients that hold plain strings, on a server that does too. Each insertion has a character of its own. */
function play(seed, clientCount, steps, deletes) {
  const random = randomFrom(seed);
  const clock = manualClock();
  const file = {
    content: "0123456789\r\n".repeat(20),
    facts: {},
    modified: true,
    get text() {
      return charactersOf(file.content);
    },
    apply: (edits) => (file.content = edited(file.content, edits)),
  };
  let numbers = 0;
  const server = new Server({
    realPath: (path) => path,
    openFile: () => file,
    now: clock.now,
    random: () => ++numbers,
  });
  // Short reads keep the texts partial for long.
  const find = server.find.bind(server);
  server.find = (request) => {
    const shared = find(request);
    shared.read = (version, offset, count) =>
      Object.getPrototypeOf(shared).read.call(
        shared,
        version,
        offset,
        Math.min(count, 1 + random(20)),
      );
    return shared;
  };
  const clients = Array.from({ length: clientCount }, () => {
    const wire = new Wire(() => server);
    const link = new Link("far", wire.dial, clock);
    const client = {
      wire,
      link,
      text: "",
      isAtRest: true,
      start: (text) => (client.text = text),
      append: (text) => (client.text += text),
      applyForeign: (edits) => (client.text = edited(client.text, edits)),
      failed: (error) => expect(error.message).toBe("The wire was cut"),
      stateChanged() {},
    };
    client.subscription = new Subscription(link, { path: "file", count: 30 }, client);
    void link.connect(false);
    return client;
  });

  const inserted = [];
  for (let step = 0; step < steps; step++) {
    const client = clients[random(clientCount)];
    const { wire, link, subscription, text } = client;
    const action = random(40);
    if (action < 14 && subscription.replica) {
      const from = random(3) === 0 ? Math.max(text.length - random(3), 0) : random(text.length + 1);
      const to = Math.min(from + (deletes ? random(6) : 0), text.length);
      const insert =
        deletes && random(3) === 0 ? "" : String.fromCharCode(0x4e00 + inserted.length);
      inserted.push(insert);
      client.text = text.slice(0, from) + insert + text.slice(to);
      subscription.edit([{ from, to, insert }]);
      subscription.flush();
    } else if (action < 23) wire.deliverUp(random(2) ? random(100) : undefined);
    else if (action < 32) wire.deliverDown(random(2) ? random(200) : undefined);
    else if (action < 35) subscription.readMore();
    else if (action < 37) {
      client.isAtRest = !client.isAtRest;
      if (client.isAtRest) subscription.catchUp();
    } else if (!link.isDialled) void link.connect(false);
    else if (action === 39) wire.cut();
  }

  for (
    let isBusy = true;
    isBusy;
    isBusy = clients.some(
      ({ wire, subscription }) => !wire.isQuiet || subscription.replica?.unread !== 0,
    )
  ) {
    for (const client of clients) {
      client.isAtRest = true;
      client.subscription.catchUp();
      if (!client.link.isDialled) {
        expect(["", "The wire was cut"]).toContain(client.link.lastCause);
        void client.link.connect(false);
      }
      client.subscription.readMore();
      client.wire.deliverUp();
      client.wire.deliverDown();
    }
  }
  expect(
    clients.filter(
      ({ text, subscription }) => text !== file.content || subscription.replica.hasUnsent,
    ).length,
    `seed ${seed}`,
  ).toBe(0);
  return { inserted, content: file.content };
}

test("three clients converge in 1,000 runs of 300 steps, with partial loads, delays and cuts", () => {
  for (let seed = 1; seed <= 1000; seed++) play(seed, 3, 300, true);
}, 120_000);

test("over any cuts, every insertion arrives exactly once", () => {
  for (let seed = 1; seed <= 100; seed++) {
    const { inserted, content } = play(seed, 3, 300, false);
    expect(
      content
        .replace(/[\d\r\n]/g, "")
        .split("")
        .sort(),
    ).toEqual(inserted);
  }
});

test("32 clients converge", () =>
  expect(play(7, 32, 5000, true).inserted.length).toBeGreaterThan(1000));

test("a change too large for one write goes as several that come to the same", () =>
  check(
    fc.property(
      fc.array(fc.tuple(fc.nat(3), fc.string({ maxLength: 30, size: "max" })), { maxLength: 8 }),
      fc.integer({ min: 1, max: 200 }),
      (parts, room) => {
        const start = "x".repeat(50);
        const whole = changeSetOf(
          parts.map(([removed, insert], index) => ({
            from: 5 * index,
            to: 5 * index + removed,
            insert,
          })),
          start.length,
        );
        let text = start;
        for (let rest = whole, first; rest; text = edited(text, editsOf(first)))
          [first, rest] = splitToFit(rest, room);
        expect(text).toBe(edited(start, editsOf(whole)));
      },
    ),
  ));

test("undoing everything takes back all of one's own text, and none of another's", () => {
  const action = fc.tuple(
    fc.constantFrom("own", "own", "other", "undo", "redo", "boundary"),
    fc.nat(),
    fc.nat(4),
    fc.nat(3),
  );
  return check(
    fc.property(fc.array(action, { maxLength: 30, size: "max" }), (actions) => {
      const store = new Text("0123456789");
      const log = new UndoLog(store);
      const content = () => store.slice(0, store.length);
      const [ownUnits, kept] = [new Set(), new Set(content())];
      let next = 0x4e00;
      // The text must be just what each change says it removes.
      const apply = store.apply.bind(store);
      store.apply = (change) => (
        expect(content().slice(change.at, change.oldEnd)).toBe(change.removedText),
        apply(change)
      );
      for (const [kind, place, removed, added] of actions) {
        const at = place % (store.length + 1);
        const change = {
          at,
          removed: content().slice(at, at + removed),
          inserted: Array.from({ length: added }, () => String.fromCharCode(next++)).join(""),
        };
        if (kind === "own") {
          log.apply(ChangeSet.of(change), at);
          for (const unit of change.inserted) ownUnits.add(unit);
        } else if (kind === "other") {
          store.apply(ChangeSet.of(change, "other"));
          log.makeRoomFor(change);
          for (const unit of change.removed) kept.delete(unit);
          for (const unit of change.inserted) kept.add(unit);
        } else if (kind === "undo") log.undo(log.skipUndos(log.end));
        else if (kind === "redo") log.redo();
        else log.boundary();
      }
      while (log.undo(log.skipUndos(log.end)));
      expect([...content()].sort()).toEqual([...kept].sort());
    }),
    2000,
  );
});
