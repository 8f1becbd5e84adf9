/** What the rest of the editor may use of the language client. */
export { chooseAction, format, rename } from "./changing.js";
export { complete, completionItems } from "./completion.js";
export { listDiagnostics, stepDiagnostic } from "./diagnostics.js";
export { showDocumentation } from "./documentation.js";
export { restart, resume, showLog, showStatus, start, stop } from "./lifecycle.js";
export { goTo } from "./navigation.js";
