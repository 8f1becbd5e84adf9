// Compares the drawing capabilities of every installed terminal description with what tput makes of them.
import { execFileSync, spawnSync } from "node:child_process";
import { importSource } from "./source.js";

const COUNTS = [1, 2, 9, 10, 31, 79, 131].map((count) => [count]);
const PLACES = [
  [0, 0],
  [1, 9],
  [9, 10],
  [23, 79],
  [12, 32],
  [60, 131],
];
const COLOURS = [0, 1, 7, 8, 15, 16, 200, 0x3366cc].map((colour) => [colour]);
const PARAMETERS = Object.entries({
  "cup csr": PLACES,
  "hpa vpa cuf cub cuu cud il dl ich dch ech indn rin": COUNTS,
  "setaf setab setf setb": COLOURS,
}).flatMap(([names, lists]) =>
  names.split(" ").flatMap((name) => lists.map((list) => [name, ...list])),
);

const { loadDescription, Capabilities, dataPath } = await importSource(`
  export { loadDescription } from "./src/terminal/database.ts";
  export { Capabilities } from "./src/terminal/capabilities.ts";
  export { dataPath } from "./src/files/installation.ts";
`);
const tput = (name, calls) =>
  spawnSync("tput", ["-T", name, "-S"], {
    input: calls.map((call) => `${call.join(" ")}\n`).join(""),
    encoding: "latin1",
  }).stdout;
const names = new Set(execFileSync("toe", ["-a"], { encoding: "latin1" }).match(/^\S+/gm));
let [compared, differing] = [0, 0];

for (const name of names) {
  const description = loadDescription({ TERM: name }, dataPath(""));
  const own = (calls) => {
    const terminal = new Capabilities(description);
    return calls.map((call) => terminal.get(...call)).join("");
  };
  // tput refuses parameters for a string that takes none.
  const calls = PARAMETERS.filter(([capability]) =>
    description.strings.get(capability)?.includes("%"),
  );
  compared += calls.length;
  if (calls.length === 0 || own(calls) === tput(name, calls)) continue;
  const call = calls.find((it) => own([it]) !== tput(name, [it])) ?? calls[0];
  differing++;
  console.log(
    name,
    call.join(" "),
    JSON.stringify([description.strings.get(call[0]), own([call]), tput(name, [call])]),
  );
}
console.log(`${names.size - differing} of ${names.size} descriptions agree, in ${compared} calls`);
