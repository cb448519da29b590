// Installs the project outside its checkout, packed and from a git URL, and tries the command in both.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { fetchLocal } from "../cli/fetchLocal";

const ROOT = join(__dirname, "../..");
const scratch = mkdtempSync(join(tmpdir(), "capbud-installs-"));
const env = { ...process.env, CAPBUD_DIST: undefined };

function run(cwd: string, command: string, ...args: string[]): string {
  return execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
}

function pack(): string {
  run(ROOT, "npm", "pack", "--loglevel=warn", "--pack-destination", scratch);
  return join(
    scratch,
    readdirSync(scratch).find((name) => name.endsWith(".tgz")),
  );
}

/** A repository of the files as they are now, so that both installs try the same code. */
function gitUrl(): string {
  const repository = join(scratch, "capbud.git");
  const settings = ["user.name=CapBud", "user.email=", "commit.gpgSign=false"].flatMap((setting) => ["-c", setting]);
  const git = (...args) => run(ROOT, "git", ...settings, `--git-dir=${repository}`, `--work-tree=${ROOT}`, ...args);
  run(scratch, "git", "init", "--quiet", "--bare", "--initial-branch=main", repository);
  git("add", "--all");
  git("commit", "--quiet", "--message=Snapshot");
  return `git+${pathToFileURL(repository).href}`;
}

function install(name: string, source: string): string {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), "{}");
  run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", source);
  return folder;
}

function checkSolve(folder: string, capbud: string) {
  const result = JSON.parse(run(folder, capbud, "solve", "node_modules/capbud/assets/example.xlsx", "--json"));
  assert.equal(result.status, "optimal");
  assert.ok(result.selected.length > 0);
  return result.selected;
}

async function checkServe(folder: string, capbud: string) {
  // With a home of its own, it makes its certificate there.
  const server = spawn(capbud, ["serve", "--port", "0"], { cwd: folder, env: { ...env, HOME: folder } });
  const exited = once(server, "exit");
  server.stderr.pipe(process.stderr);
  try {
    let printed = "";
    await new Promise((resolve, reject) => {
      server.stdout.on("data", (text) => (printed += text).includes("Ctrl+C") && resolve(null));
      exited.then(() => reject(new Error(`capbud serve ended early:\n${printed}`)), reject);
    });
    const address = /https:\/\/localhost:\d+\//.exec(printed)[0];
    const authority = readFileSync(join(folder, ".office-addin-dev-certs/ca.crt"));
    const manifest = (await fetchLocal(address, "/manifest.xml", authority)).body;
    const urls = new Set(manifest.match(/https:\/\/[^"]+/g));
    const wasm = readdirSync(join(folder, "node_modules/capbud/dist/web")).find((name) => name.endsWith(".wasm"));
    assert.ok(urls.size > 0 && wasm);
    for (const url of [...urls, address + wasm]) {
      assert.ok(url.startsWith(address), url);
      assert.equal((await fetchLocal(address, new URL(url).pathname, authority)).status, 200, url);
    }
  } finally {
    server.kill();
  }
  assert.deepEqual(await exited, [0, null]);
}

async function main() {
  const sources = { pack: pack(), git: gitUrl() };
  const answers = [];
  for (const [name, source] of Object.entries(sources)) {
    const folder = install(name, source);
    const capbud = join(folder, "node_modules/.bin/capbud");
    answers.push(checkSolve(folder, capbud));
    await checkServe(folder, capbud);
    console.log(`From ${name}: capbud solve and capbud serve work.`);
  }
  assert.deepEqual(answers[0], answers[1]);
}

main().finally(() => rmSync(scratch, { recursive: true, force: true }));
