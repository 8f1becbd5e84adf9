// `npm start`: makes the editor ready, then runs it where the command was typed.
import { createRequire } from "node:module";

await import("./ready.js");
process.chdir(process.env.INIT_CWD ?? ".");
createRequire(import.meta.url)("../bin/tedit.js");
