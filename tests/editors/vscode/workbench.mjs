// A real VS Code with the packaged extension, and what a user does in it.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import * as os from "node:os";
import * as path from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { chromium } from "playwright-core";

/** For any one condition, on a slow and busy machine. */
const patienceMs = 120_000;
const codeServer = path.join(import.meta.dirname, "node_modules/code-server/out/node/entry.js");

const quietSettings = {
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
  "workbench.reduceMotion": "on",
  "security.workspace.trust.startupPrompt": "never",
  "security.workspace.trust.banner": "never",
  "files.autoSave": "off",
  "extensions.autoUpdate": false,
  "extensions.autoCheckUpdates": false,
  "editor.minimap.enabled": false,
  "editor.quickSuggestions": { other: "off" },
  "editor.suggestOnTriggerCharacters": false,
  "editor.cursorBlinking": "solid",
  "git.enabled": false,
  "chat.commandCenter.enabled": false,
  "window.autoDetectColorScheme": true,
};

/** Repeats `attempt` until it does not throw, and returns its result. */
export async function eventually(attempt) {
  const deadline = Date.now() + patienceMs;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await delay(100);
    }
  }
}

/** For a step inside `eventually`, which is begun again if this runs out. */
export const briefly = { timeout: 8000 };

export function expectText(locator, pattern) {
  return eventually(async () => {
    const text = (await locator.allTextContents()).join("\n");
    assert.match(text.replaceAll("\u00a0", " "), pattern);
  });
}

export function expectCount(locator, count) {
  return eventually(async () => assert.equal(await locator.count(), count));
}

export function writeFile(file, text) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}

function launchChromium() {
  return chromium.launch({
    executablePath: execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
    // Chromium refuses to run as root with its sandbox.
    chromiumSandbox: process.getuid() !== 0,
    timeout: patienceMs,
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  });
}

export class Workbench {
  home = fs.mkdtempSync(path.join(os.tmpdir(), "lookahead-vscode-"));
  folder = path.join(this.home, "grammars");
  /** What the browser has refused to do because of a security policy. */
  refusals = [];

  /** Opens a folder with these files, which is not trusted. */
  async start({ vsix, files, settings = {}, view = {} }) {
    for (const [name, text] of Object.entries(files)) writeFile(path.join(this.folder, name), text);
    this.settings = { ...quietSettings, ...settings };
    this.configure({});
    const [url, browser] = await Promise.all([this.#serve(vsix), launchChromium()]);
    this.browser = browser;
    this.page = await browser.newPage({ viewport: { width: 1400, height: 900 }, ...view });
    this.page.setDefaultTimeout(patienceMs);
    this.page.on("console", (message) => {
      const text = message.text();
      if (/Content Security Policy.*(style-src|script-src 'nonce)/s.test(text)) {
        this.refusals.push(text);
      }
    });
    this.editor = this.page.locator(".editor-instance .monaco-editor").first();
    this.status = this.page.locator('[id="lookahead.lookahead.status"]');
    this.panel = this.page.frameLocator("iframe.webview.ready").frameLocator("#active-frame");
    await this.page.goto(`${url}?folder=${encodeURIComponent(this.folder)}`);
    await this.page.locator(".explorer-item").first().waitFor();
  }

  async #serve(vsix) {
    const env = { ...process.env, EXTENSIONS_GALLERY: "{}" };
    for (const kind of ["CONFIG", "DATA", "CACHE", "STATE"]) env[`XDG_${kind}_HOME`] = this.home;
    // In VS Code's own terminal, this would make code-server hand its work to that window.
    delete env.VSCODE_IPC_HOOK_CLI;
    const common = [codeServer, "--user-data-dir", this.home];
    const installer = spawn(process.execPath, [...common, "--install-extension", vsix], {
      env,
      stdio: ["ignore", "ignore", "inherit"],
    });
    assert.equal((await once(installer, "exit"))[0], 0, "the extension was not installed");

    const flags = ["--bind-addr=127.0.0.1:0", "--auth=none"];
    flags.push("--disable-telemetry", "--disable-update-check", "--disable-proxy");
    this.server = spawn(process.execPath, [...common, ...flags], { env, detached: true });
    // Also after a crash or Ctrl+C: nothing else would end a detached process.
    process.once("exit", () => this.#endServer());
    let log = "";
    for (const stream of [this.server.stdout, this.server.stderr]) {
      stream.on("data", (text) => (log += text));
    }
    return eventually(() => /listening on (http\S+)/.exec(log)?.[1] ?? assert.fail(log));
  }

  #endServer() {
    if (this.server?.exitCode === null) process.kill(-this.server.pid, "SIGKILL");
    this.server = undefined;
    fs.rmSync(this.home, { recursive: true, force: true, maxRetries: 10 });
  }

  async stop() {
    await this.browser?.close();
    this.#endServer();
  }

  /** Replaces the user's settings, and those of the machine that the extension runs on. */
  configure(settings) {
    const text = JSON.stringify({ ...this.settings, ...settings });
    writeFile(path.join(this.home, "User/settings.json"), text);
    writeFile(path.join(this.home, "Machine/settings.json"), JSON.stringify(settings));
  }

  read(name) {
    return fs.readFileSync(path.join(this.folder, name), "utf8");
  }

  /** Clicks the entry of the open quick pick that starts with this text. */
  async pick(text) {
    const rows = this.page.locator(".quick-input-list .monaco-list-row");
    await rows
      .and(this.page.locator(`[aria-label^="${text}"]`))
      .first()
      .click(briefly);
  }

  async #quickOpen(prefix, text) {
    await eventually(async () => {
      await this.page.keyboard.press("Escape");
      await this.page.locator(".command-center-center").click(briefly);
      await this.page.locator(".quick-input-box input").fill(prefix + text, briefly);
      await this.pick(text);
    });
  }

  command(title) {
    return this.#quickOpen(">", title);
  }

  /** Waits for the dialog of a failed command, and closes it. */
  async expectError(pattern) {
    const dialog = this.page.locator(".monaco-dialog-box");
    await expectText(dialog, pattern);
    await dialog.getByRole("button", { name: "OK" }).click();
  }

  /** Opens a file in the first editor group. */
  async open(name) {
    if (await this.editor.isVisible()) await this.editor.locator("textarea").first().focus();
    await this.page.locator(".explorer-item").getByText(name, { exact: true }).dblclick();
    await this.editor.and(this.page.locator(`[data-uri$="/${name}"]`)).waitFor();
  }

  /** The middle of the first character of `text`, on the screen. */
  #pointOf(text) {
    return this.editor.locator(".view-lines").evaluate((lines, wanted) => {
      const { ownerDocument } = lines;
      const walker = ownerDocument.createTreeWalker(
        lines,
        ownerDocument.defaultView.NodeFilter.SHOW_TEXT,
      );
      const characters = [];
      for (let node; (node = walker.nextNode());) {
        for (let offset = 0; offset < node.length; ++offset) characters.push({ node, offset });
      }
      const { node, offset } =
        characters[lines.textContent.replaceAll("\u00a0", " ").indexOf(wanted)];
      const range = ownerDocument.createRange();
      range.setStart(node, offset);
      range.setEnd(node, offset + 1);
      const { x, y, width, height } = range.getBoundingClientRect();
      return [x + width / 3, y + height / 2];
    }, text);
  }

  /** Puts the cursor there, from 1. Unlike a click, this does not race with arriving code lenses. */
  async goTo(line, column) {
    await eventually(async () => {
      await this.editor.locator("textarea").first().focus();
      await this.page.keyboard.press("Control+G");
      await this.page.locator(".quick-input-box input").fill(`:${line}:${column}`, briefly);
      await this.pick(`Go to line ${line} and character ${column}`);
    });
    await this.expectCursor(line, column);
  }

  expectCursor(line, column) {
    const place = this.page.locator('[id="status.editor.selection"]');
    return expectText(place, new RegExp(`Ln ${line}, Col ${column}\\b`));
  }

  /** Rests the mouse on some text until a hover matches. */
  hover(text, pattern) {
    return eventually(async () => {
      await this.page.mouse.move(0, 0);
      await this.page.mouse.move(...(await this.#pointOf(text)), { steps: 2 });
      await this.page.locator(".monaco-hover:visible", { hasText: pattern }).waitFor(briefly);
    });
  }

  /** Applies the fix at the cursor that has this title. */
  async quickFix(title) {
    const { keyboard } = this.page;
    const menu = this.page.locator(".action-widget");
    await eventually(async () => {
      await keyboard.press("Escape");
      await keyboard.press("Control+.");
      await menu.locator(".monaco-list-row.focused", { hasText: title }).waitFor(briefly);
    });
    await keyboard.press("Enter");
  }

  /** VS Code sets up its actions on save when it is idle, some time after the window is usable. */
  savesWithActions() {
    return this.page.waitForFunction(
      (mark) => globalThis.performance.getEntriesByName(mark).length > 0,
      "code/didCreateWorkbenchContributions/3",
    );
  }

  /** Saves until the file on disk matches. */
  expectSaved(name, pattern) {
    return eventually(async () => {
      await this.editor.locator("textarea").first().focus();
      await this.page.keyboard.press("Control+S");
      assert.match(this.read(name), pattern);
    });
  }
}
