import { X509Certificate } from "node:crypto";
import { chmodSync, existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { deleteCertificateFiles, generateCertificates, getHttpsServerOptions } from "office-addin-dev-certs";

const DAY_MS = 86_400_000;

interface Certificate {
  cert: Buffer;
  key: Buffer;
  /** The file of the issuing authority, when the user still has to trust it. */
  untrustedAuthority?: string;
}

/** A certificate for localhost. Windows and macOS let a user trust one; on Linux that would take `sudo`. */
export async function localhostCertificate(): Promise<Certificate> {
  if (process.platform === "win32" || process.platform === "darwin") return getHttpsServerOptions();

  const folder = join(homedir(), ".office-addin-dev-certs");
  const [authority, cert, key] = ["ca.crt", "localhost.crt", "localhost.key"].map((name) => join(folder, name));
  if (![authority, cert, key].every((file) => existsSync(file)) || !lastsADay(cert)) {
    deleteCertificateFiles(folder);
    await generateCertificates(authority, cert, key);
    chmodSync(key, 0o600);
  }
  return { cert: readFileSync(cert), key: readFileSync(key), untrustedAuthority: authority };
}

function lastsADay(file: string): boolean {
  try {
    return Date.parse(new X509Certificate(readFileSync(file)).validTo) > Date.now() + DAY_MS;
  } catch {
    return false;
  }
}
