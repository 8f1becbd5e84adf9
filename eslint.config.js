import { relative, resolve, sep } from "node:path";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

const BELOW_EDITOR = ["text", "files", "display"];

/** What each folder of src/ may import besides itself; see docs/architecture.md. */
const LAYERS = {
  text: [],
  files: ["text"],
  skk: ["files", "text"],
  vimscript: ["files", "text"],
  display: ["text"],
  terminal: ["display"],
  editor: BELOW_EDITOR,
  modes: ["editor", "skk", "vimscript", ...BELOW_EDITOR],
  features: ["editor", "terminal", ...BELOW_EDITOR],
  remote: ["editor", "terminal", ...BELOW_EDITOR],
};
const UNRESTRICTED = ["api", "cli"];

/** A file's layer. Each mode is one of its own, so that modes cannot import each other. */
function layerOf(path) {
  const [folder, subfolder] = relative(resolve(import.meta.dirname, "src"), path).split(sep);
  return { folder, name: folder === "modes" ? `modes/${subfolder}` : folder };
}

const layers = {
  meta: { type: "problem", schema: [] },
  create(context) {
    const own = layerOf(context.filename);
    const check = ({ source }) => {
      if (!source?.value?.startsWith(".") || UNRESTRICTED.includes(own.folder)) return;
      const other = layerOf(resolve(context.filename, "..", source.value));
      if (other.name === own.name || LAYERS[own.folder]?.includes(other.folder)) return;
      context.report({ node: source, message: `${own.name}/ may not import ${other.name}/` });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};

export default defineConfig(
  { ignores: ["dist/"] },
  js.configs.recommended,
  // An editor's patterns are often about control characters.
  {
    languageOptions: { globals: globals.node },
    rules: { "no-control-regex": "off", eqeqeq: "error" },
  },
  { files: ["bin/*.js"], languageOptions: { sourceType: "commonjs" } },
  { files: ["test/**/*.ts"], extends: [typescript.configs.recommended] },
  {
    files: ["src/**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: {
      parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname },
    },
    plugins: { tedit: { rules: { layers } } },
    rules: {
      "tedit/layers": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-non-null-assertion": "error",
      "@typescript-eslint/switch-exhaustiveness-check": [
        "error",
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
);
