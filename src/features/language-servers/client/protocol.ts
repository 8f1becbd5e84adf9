/** The protocol's library, and what this client tells a server that it can do. */
import type * as Protocol from "vscode-languageserver-protocol/node";
import { lazy, loadPackage } from "../../../files/installation.js";

export const protocol = lazy(
  () => loadPackage("vscode-languageserver-protocol/node") as typeof Protocol,
);

const withLinks = { linkSupport: true };

export const CAPABILITIES: Protocol.ClientCapabilities = {
  general: { positionEncodings: ["utf-16"] },
  workspace: {
    applyEdit: true,
    configuration: true,
    workspaceFolders: true,
    executeCommand: {},
    workspaceEdit: { documentChanges: true, failureHandling: "textOnlyTransactional" },
  },
  textDocument: {
    synchronization: { didSave: true },
    publishDiagnostics: { versionSupport: true, dataSupport: true },
    hover: { contentFormat: ["plaintext", "markdown"] },
    signatureHelp: {
      signatureInformation: {
        documentationFormat: ["plaintext"],
        parameterInformation: { labelOffsetSupport: true },
        activeParameterSupport: true,
      },
    },
    completion: {
      contextSupport: true,
      completionItem: {
        snippetSupport: true,
        resolveSupport: { properties: ["additionalTextEdits"] },
      },
    },
    definition: withLinks,
    declaration: withLinks,
    implementation: withLinks,
    typeDefinition: withLinks,
    references: {},
    rename: {},
    formatting: {},
    rangeFormatting: {},
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    codeAction: {
      dataSupport: true,
      resolveSupport: { properties: ["edit"] },
      codeActionLiteralSupport: {
        codeActionKind: { valueSet: ["quickfix", "refactor", "source"] },
      },
    },
  },
};
