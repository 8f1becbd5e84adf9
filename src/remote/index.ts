/** What the rest of the editor may use of `remote/`. The build makes it a bundle of its own. */
export { runServer } from "./rep/daemon.js";
export { relay } from "./rep/relay.js";
export { remoteFilesFor } from "./rep/remote-files.js";
export { listenForSupdup } from "./supdup/listener.js";
export { runSupdupClient } from "./supdup/terminal-client.js";
