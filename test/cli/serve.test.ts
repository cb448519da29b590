import childProcess from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { Server } from "node:net";
import os from "node:os";
import { join } from "node:path";
import { serve } from "../../src/cli/serve";
import { sideload } from "../../src/cli/serve/sideload";
import { useFakeAddIn } from "./fakeAddIn";
import { fetchLocal } from "./fetchLocal";

const scratch = useFakeAddIn();
beforeEach(() => void jest.spyOn(os, "homedir").mockReturnValue(scratch.root));

async function whileServing(args: string[], check: (address: string) => Promise<void>) {
  scratch.printed = "";
  let ended = false;
  const serving = serve(["--port", "0", ...args], scratch.built).finally(() => (ended = true));
  while (!ended && !scratch.printed.includes("Ctrl+C")) await new Promise((resolve) => setTimeout(resolve, 10));
  try {
    await check(/CapBud is at (\S+)/.exec(scratch.printed)[1]);
  } finally {
    process.emit("SIGHUP");
    expect(await serving).toBe(0);
  }
}

test("it serves the add-in's own files and no others, on loopback only", async () => {
  const listen = jest.spyOn(Server.prototype, "listen");
  writeFileSync(join(scratch.root, "private.txt"), "private");
  await whileServing(["--http"], async (address) => {
    expect(listen.mock.contexts[0].address().address).toBe("127.0.0.1");
    expect(await fetchLocal(address, "/?_host_Info=Excel")).toMatchObject({ status: 200, body: "index.html" });
    expect((await fetchLocal(address, "/highs.wasm")).headers["content-type"]).toBe("application/wasm");
    expect((await fetchLocal(address, "/assets/icon-16.png")).headers).not.toHaveProperty("cache-control");
    for (const path of ["/../private.txt", "/%2e%2e/private.txt", "/assets", "/missing.js", "/%"]) {
      expect((await fetchLocal(address, path)).status).toBe(404);
    }
  });
});

// Elsewhere this would ask to change what the computer trusts.
(process.platform === "linux" ? test : test.skip)(
  "without desktop Excel it serves HTTPS with a matching manifest, prints the steps, and renews a bad certificate",
  async () => {
    const certificates = join(scratch.root, ".office-addin-dev-certs");
    const check = async (address) => {
      const { body } = await fetchLocal(address, "/manifest.xml", readFileSync(join(certificates, "ca.crt")));
      expect(new Set(body.match(/https:\/\/[^/]+\//g))).toEqual(new Set([address]));
      expect(readFileSync(/Upload (\/\S+)/.exec(scratch.printed)[1], "utf8")).toBe(body);
      expect(scratch.printed).toContain("Upload My Add-in");
    };
    await whileServing(["--sideload"], check);
    writeFileSync(join(certificates, "localhost.crt"), "damaged");
    await whileServing([], check);
  },
);

test("a port in use gives the remedy", async () => {
  await whileServing(["--http"], async (address) => {
    expect(await serve(["--http", "--port", new URL(address).port], scratch.built)).toBe(1);
    expect(scratch.printed).toMatch(/is in use.*--port/);
  });
});

test.each(["--port 70000", "--port x", "--host x", "--http --sideload"])("%s is refused", async (line) => {
  expect(await serve(line.split(" "), scratch.built)).toBe(2);
  expect(scratch.printed).toContain("Usage: capbud serve");
});

describe("sideloading, with the system's commands faked", () => {
  const fakeCommands = (status) => jest.spyOn(childProcess, "spawnSync").mockReturnValue({ status });
  const load = (platform) => sideload(join(scratch.built, "manifest.xml"), "<Id>the-id</Id>", platform);

  test("Windows gets a registry value, until it is undone", () => {
    const commands = fakeCommands(0);
    load("win32")();
    expect(commands.mock.calls.map(([command, args]) => [command, ...args].join(" ")).slice(1)).toEqual([
      expect.stringMatching(/^reg add HKCU.*WEF.Developer \/v the-id .*manifest.xml$/),
      "cmd /c start excel",
      expect.stringMatching(/^reg delete HKCU.*WEF.Developer \/v the-id \/f$/),
    ]);
  });

  test("a Mac gets a file in Excel's folder, until it is undone", () => {
    fakeCommands(0);
    const copy = join(scratch.root, "Library/Containers/com.microsoft.Excel/Data/Documents/wef/capbud.xml");
    const unload = load("darwin");
    expect(existsSync(copy)).toBe(true);
    unload();
    expect(existsSync(copy)).toBe(false);
  });

  test.each(["win32", "darwin"])("nothing is changed on %s without Excel", (platform) => {
    const commands = fakeCommands(1);
    expect(load(platform)).toBeNull();
    expect(commands).toHaveBeenCalledTimes(1);
  });
});
