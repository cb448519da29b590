import { once } from "node:events";
import { get as getHttp } from "node:http";
import { get as getHttps } from "node:https";
import { text } from "node:stream/consumers";

/** Asks our own server for a path exactly as given, trusting only the authority `ca`. */
export async function fetchLocal(address: string, path: string, ca?: Buffer) {
  const get = address.startsWith("https:") ? getHttps : getHttp;
  const [response] = await once(get(address, { path, ca, family: 4, agent: false }), "response");
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}
