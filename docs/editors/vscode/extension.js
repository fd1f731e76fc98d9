// Starts morphe lsp for descriptions, their lexicons and their tests.

const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @type {LanguageClient | undefined} */
let client;

/** @returns {Promise<void>} */
exports.activate = () => {
  const command = workspace.getConfiguration("morphe").get("path", "morphe");
  const files = "**/*.{morph,yaml,yml,tsv,csv}";
  client = new LanguageClient("morphe", "morphe", { command, args: ["lsp"] }, {
    documentSelector: [{ language: "morph" }, { scheme: "file", pattern: files }],
    synchronize: { fileEvents: workspace.createFileSystemWatcher(files) },
  });
  return client.start();
};

/** @returns {Promise<void> | undefined} */
exports.deactivate = () => client?.stop();
