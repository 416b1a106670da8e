const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");
const { contributes } = require("./package.json");

let client;

exports.activate = () => {
  const command = vscode.workspace.getConfiguration("setlan").get("serverPath");
  const documentSelector = contributes.languages.flatMap(({ id }) =>
    ["file", "untitled"].map((scheme) => ({ scheme, language: id })),
  );
  client = new LanguageClient("setlan", "Setlan", { command }, { documentSelector });
  return client.start();
};

exports.deactivate = () => client?.stop();
