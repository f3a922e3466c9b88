// Starts `cppl --lsp` for PPL's two notations.

import { homedir } from "node:os";
import { type ExtensionContext, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

let client: LanguageClient | undefined;

async function start(): Promise<void> {
  const settings = workspace.getConfiguration("ppl");
  const command = settings.get<string>("command", "cppl");
  const loadPlugins = workspace.isTrusted && settings.get<boolean>("loadPlugins", false);
  // Windows looks for a command in its working folder first, so that must not be a stranger's.
  const options = workspace.isTrusted ? {} : { cwd: homedir() };
  client = new LanguageClient(
    "ppl",
    "PPL",
    { command, args: ["--lsp"], options },
    { documentSelector: [{ language: "ppl" }, { language: "ppl-scr" }], initializationOptions: { loadPlugins } },
  );
  try {
    await client.start();
  } catch {
    void window.showErrorMessage(`Cannot start "${command}". Install cppl, or give its path in the setting ppl.command.`);
  }
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}

export async function activate(context: ExtensionContext): Promise<void> {
  const restart = (): Promise<void> => deactivate().then(start);
  context.subscriptions.push(
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("ppl") && restart()),
    workspace.onDidGrantWorkspaceTrust(restart),
  );
  await start();
}
