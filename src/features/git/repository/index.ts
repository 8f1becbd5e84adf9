/** What the rest of the editor may use of git. */
export { showBlame, showCommit, showLog } from "./history.js";
export { compare, followHead, revertHunk, showDiff, stepHunk } from "./hunks.js";
