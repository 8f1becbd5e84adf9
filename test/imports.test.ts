import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

const SOURCE = join(import.meta.dirname, "../src");
/** An import of types alone leaves nothing in the program. */
const VALUE_IMPORT = /^(?:import|export) (?!type )([^;]*?) from "(\.[^"]*)\.js";/gm;
const holdsValues = (names) => !/^\{(?:\s*type \w+(?: as \w+)?,?)+\s*\}$/.test(names);

const importsOf = (file) =>
  [...readFileSync(join(SOURCE, file), "utf8").matchAll(VALUE_IMPORT)]
    .filter(([, names]) => holdsValues(names))
    .map(([, , path]) => join(dirname(file), `${path}.ts`));

test("no module needs the values of one that needs its own", () => {
  const done = new Set();
  function visit(file, path) {
    expect(path.includes(file), [...path, file].join(" → ")).toBe(false);
    if (done.has(file)) return;
    for (const other of importsOf(file)) visit(other, [...path, file]);
    done.add(file);
  }
  for (const file of readdirSync(SOURCE, { recursive: true }))
    if (file.endsWith(".ts")) visit(file, []);
  expect(done.size).toBeGreaterThan(100);
});

test("no source takes `fail` from node:assert, whose errors would count as faults", () => {
  const importers = readdirSync(SOURCE, { recursive: true }).filter(
    (name) =>
      name.endsWith(".ts") && readFileSync(join(SOURCE, name), "utf8").includes("node:assert"),
  );
  expect(importers).toEqual([]);
});
