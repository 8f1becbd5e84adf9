/** vi's own options, by topic. */
export * from "./completing.js";
export * from "./editing.js";
export * from "./files.js";
export * from "./keys.js";
export * from "./moving.js";
export * from "./screen.js";
export * from "./scripting.js";
