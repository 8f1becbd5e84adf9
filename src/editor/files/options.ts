/** The options for how files are read, and where their backups and histories go. */
import { checkEncoding, defineOption, listOf } from "../option.js";

export const newFileEncoding = defineOption({
  name: "encoding",
  aliases: ["enc"],
  doc: "The encoding of new files, unless fileencoding has a global value. Text is always held as Unicode.",
  scope: "global",
  initial: "utf-8",
  check: checkEncoding,
});

export const fileEncodings = defineOption({
  name: "fileencodings",
  aliases: ["fencs"],
  doc: "The encodings to try first, in order, for a file that is not ASCII. If none fits, or the list is empty, the encoding is detected.",
  scope: "global",
  initial: "",
  isList: true,
});

export const fileFormats = defineOption({
  name: "fileformats",
  aliases: ["ffs"],
  doc: "The line ends that are recognised. New files get the first, and in other files a carriage return stays in the text.",
  scope: "global",
  initial: "unix,dos,mac",
  isList: true,
  check: listOf("unix", "dos", "mac"),
});

export const backupFolders = defineOption({
  name: "backupdir",
  aliases: ["bdir"],
  doc: "With backup, the first of these folders that exists gets the copy; . is the file's own. After //, the copy is named by the file's whole path.",
  scope: "global",
  initial: ".",
  isList: true,
  isSensitive: true,
});

export const undoFolders = defineOption({
  name: "undodir",
  aliases: ["udir"],
  doc: "With undofile, the first of these folders that exists gets the histories; by default, one in tedit's state folder.",
  scope: "global",
  initial: "",
  isList: true,
  isSensitive: true,
});
