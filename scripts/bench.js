// Measures tedit beside whichever of Vim, Neovim and Emacs are installed, each on a pseudo-terminal.
// npm run bench -- [--runs N] [--scale N] [--alone] [WORKLOAD...]
import { spawnSync } from "node:child_process";
import { parseArgs } from "node:util";
import { JOBS } from "./bench/jobs.js";
import { REP_WORKLOADS } from "./bench/rep.js";
import { SUPDUP_WORKLOADS } from "./bench/supdup.js";
import { quantile } from "./bench/texts.js";
import { LOCAL_WORKLOADS } from "./bench/workloads.js";
import { inRoot } from "./project.js";

const WORKLOADS = { ...LOCAL_WORKLOADS, ...JOBS, ...REP_WORKLOADS, ...SUPDUP_WORKLOADS };
const tedit = (keys) => [process.execPath, inRoot("bin", "tedit.js"), keys];
const EDITORS = {
  vi: {
    tedit: tedit("--vi"),
    vim: [
      "vim",
      "-u",
      "NONE",
      "-i",
      "NONE",
      "-N",
      "-n",
      "--cmd",
      "set enc=utf-8 ls=2 ruler ttimeout ttm=20",
    ],
    nvim: ["nvim", "-u", "NONE", "-i", "NONE", "-n"],
  },
  emacs: { tedit: tedit("--emacs"), emacs: ["emacs", "-nw", "-Q"] },
  code: { tedit: tedit("--vi"), nvim: ["nvim", "-u", "NONE", "-i", "NONE", "-n"] },
  own: { tedit: tedit("--vi") },
};

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: "string", default: "3" },
    scale: { type: "string", default: "1" },
    alone: { type: "boolean" },
  },
});
const isInstalled = (program) => !spawnSync(program, ["--version"]).error;
const median = (figures) => quantile(figures, 0.5);
const rounded = (figure) =>
  Number(figure.toPrecision(figure < 1000 ? 3 : 6)).toFixed(figure < 10 ? 2 : figure < 100 ? 1 : 0);

// The simulated links hold a text as one string, which a larger one would not fit.
const usual = flags.scale === "1" ? WORKLOADS : { ...LOCAL_WORKLOADS, ...JOBS };

for (const name of positionals.length > 0 ? positionals : Object.keys(usual)) {
  if (!Object.hasOwn(WORKLOADS, name)) {
    console.error(`There is no workload ${name}; there are ${Object.keys(WORKLOADS).join(", ")}`);
    process.exit(2);
  }
  const { unit, keys, measure } = WORKLOADS[name];
  const editors = Object.entries(EDITORS[keys]).filter(
    ([editor, [program]]) => editor === "tedit" || (!flags.alone && isInstalled(program)),
  );
  const figures = editors.map(() => []);
  // The editors take turns, so that a busy spell of the machine falls on all of them.
  for (let run = 0; run < Number(flags.runs); run++) {
    for (const [index, [, command]] of editors.entries())
      figures[index].push(await measure(command, Number(flags.scale)));
  }
  // A workload with no unit gives several figures of tedit alone, each under a label.
  if (!unit) {
    const [runs] = figures;
    const each = Object.keys(runs[0]).map(
      (label) => `${label} ${rounded(median(runs.map((run) => run[label])))}`,
    );
    console.log(`${name}: ${each.join("; ")}`);
    continue;
  }
  const [own, ...peers] = figures.map(median);
  const each = editors.map(([editor], index) => `${editor} ${rounded(median(figures[index]))}`);
  console.log(
    `${name} (${unit}): ${each.join(", ")}${peers.length > 0 ? `; ratio ${(own / Math.min(...peers)).toFixed(2)}` : ""}`,
  );
}
