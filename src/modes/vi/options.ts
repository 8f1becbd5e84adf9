/** vi's own options, by topic. */
export * from "./options/editing.js";
export * from "./options/files.js";
export * from "./options/keys.js";
export * from "./options/moving.js";
export * from "./options/screen.js";
