// Installs and builds whatever is missing or out of date.
import { execFileSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { inRoot, readIfExists, root } from "./project.js";

/** Whether each package that the manifest names is there, in the version that the lock file says. */
function isInstalled() {
  const { dependencies, devDependencies } = JSON.parse(readIfExists(inRoot("package.json")));
  const locked = JSON.parse(readIfExists(inRoot("package-lock.json")) ?? "{}").packages ?? {};
  return Object.keys({ ...dependencies, ...devDependencies }).every((name) => {
    const found = JSON.parse(
      readIfExists(inRoot("node_modules", name, "package.json")) ?? "{}",
    ).version;
    return found && found === (locked[`node_modules/${name}`]?.version ?? found);
  });
}

function install() {
  console.error("tedit: installing dependencies");
  const verb = existsSync(inRoot("package-lock.json")) ? "ci" : "install";
  // The npm that runs this script hands its own settings down, such as --global or --omit=dev.
  const settings = [
    "--no-global",
    "--location=project",
    `--prefix=${root}`,
    "--include=dev",
    "--include=optional",
    "--no-dry-run",
  ];
  const quiet = ["--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"];
  execFileSync("npm", [verb, ...settings, ...quiet], { cwd: root, stdio: ["ignore", 2, 2] });
}

/**
 * For `npm install -g GIT-URL`, npm prepares a temporary clone with a second npm, which inherits
 * --global and so puts a link to that clone where the package is about to be unpacked. It also
 * removes the dependencies unpacked there so far, which is why package.json bundles them.
 */
function undoLinkToTemporaryClone() {
  const { _PACOTE_NO_PREPARE_: isClone, npm_config_global_prefix: prefix } = process.env;
  if (!isClone || !prefix) return;
  const installed = join(prefix, "lib", "node_modules", "tedit");
  if (!lstatSync(installed, { throwIfNoEntry: false })?.isSymbolicLink()) return;
  if (!existsSync(installed) || realpathSync(installed) !== realpathSync(root)) return;
  unlinkSync(installed);
  mkdirSync(installed);
}

if (!isInstalled()) install();
const { build } = await import("./build.js");
await build();
undoLinkToTemporaryClone();
