import { Inflate, ZipPassThrough, strFromU8 } from "fflate";
import { LIMITS } from "../workbook/limits";
import { refusal } from "./refusals";

const SIGNATURES = { zip: 0x4b50, compoundFile: 0xe011cfd0, end: 0x06054b50, end64: 0x07064b50, entry: 0x02014b50 };
const IN_64_BITS = 0xffffffff;
const MOST_PARTS = 20_000;
/** Real sheets pack some tenfold. */
const IMPLAUSIBLE = { ratio: 200, fromBytes: 20_000_000 };
/** A chunk can inflate a thousandfold before its size is checked. */
const CHUNK_BYTES = 16_384;

interface Entry {
  isDeflated: boolean;
  checksum: number;
  packed: Uint8Array;
  size: number;
}

/**
 * The parts of a zip file, by lower-case path. fflate's own unzipping believes declared sizes and skips checksums,
 * so a bomb could stall it and a damaged digit pass unseen.
 */
export class Archive {
  private readonly entries: Map<string, Entry>;

  constructor(bytes: Uint8Array) {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    if (bytes.length === 0) throw refusal("empty");
    if (bytes.length > LIMITS.fileBytes) throw refusal("tooLarge");
    if (bytes.length >= 4 && view.getUint32(0, true) === SIGNATURES.compoundFile) {
      const isEncrypted = new TextDecoder("utf-16le").decode(bytes).includes("EncryptedPackage");
      throw refusal(isEncrypted ? "encrypted" : "oldFormat");
    }
    if (bytes.length < 4 || view.getUint16(0, true) !== SIGNATURES.zip) throw refusal("notWorkbook");
    this.entries = readDirectory(bytes, view);
  }

  get paths(): string[] {
    return [...this.entries.keys()];
  }

  /** Null when there is no such part. */
  text(path: string): string | null {
    const entry = this.entries.get(path.toLowerCase());
    if (!entry) return null;
    const bytes = entry.isDeflated ? inflate(entry) : entry.packed;
    if (checksum(bytes) !== entry.checksum) throw refusal("damaged");
    return new TextDecoder(bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8").decode(bytes);
  }
}

function readDirectory(bytes: Uint8Array, view: DataView): Map<string, Entry> {
  const short = (at: number) => view.getUint16(at, true);
  const word = (at: number) => view.getUint32(at, true);
  const long = (at: number) => Number(view.getBigUint64(at, true));
  let end = bytes.length - 22;
  while (word(end) !== SIGNATURES.end) end--;
  const end64 = end >= 20 && word(end - 20) === SIGNATURES.end64 ? long(end - 12) : null;
  const count = end64 === null ? short(end + 10) : long(end64 + 32);
  if (count > MOST_PARTS) throw refusal("tooLarge");

  const entries = new Map<string, Entry>();
  let total = 0;
  for (let k = 0, at = end64 === null ? word(end + 16) : long(end64 + 48); k < count; k++) {
    if (word(at) !== SIGNATURES.entry) throw refusal("damaged");
    if (short(at + 8) & 1) throw refusal("encrypted");
    const extras = at + 46 + short(at + 28);
    // Values too large for their fields follow in order, in the extra field with the tag 1.
    let wide = extras;
    while (wide < extras + short(at + 30) && short(wide) !== 1) wide += 4 + short(wide + 2);
    wide -= 4;
    const [size, packedSize, header] = [24, 20, 42].map((field) =>
      word(at + field) === IN_64_BITS ? long((wide += 8)) : word(at + field),
    );

    total += size;
    const isImplausible = size > IMPLAUSIBLE.fromBytes && size > IMPLAUSIBLE.ratio * packedSize;
    if (total > LIMITS.fileBytes || isImplausible) throw refusal("tooLarge");
    const start = header + 30 + short(header + 26) + short(header + 28);
    const path = strFromU8(bytes.subarray(at + 46, extras))
      .replaceAll("\\", "/")
      .replace(/^\//, "")
      .toLowerCase();
    const isDeflated = short(at + 10) !== 0;
    if (!isDeflated && packedSize !== size) throw refusal("damaged");
    entries.set(path, { isDeflated, checksum: word(at + 16), packed: bytes.subarray(start, start + packedSize), size });
    at = extras + short(at + 30) + short(at + 32);
  }
  return entries;
}

function inflate({ packed, size }: Entry): Uint8Array {
  const bytes = new Uint8Array(size);
  let filled = 0;
  const inflater = new Inflate((chunk) => {
    if (filled + chunk.length > size) throw refusal("damaged");
    bytes.set(chunk, filled);
    filled += chunk.length;
  });
  for (let at = 0; at < packed.length; at += CHUNK_BYTES) {
    inflater.push(packed.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= packed.length);
  }
  return bytes;
}

function checksum(bytes: Uint8Array): number {
  const counter = new ZipPassThrough("");
  counter.ondata = () => undefined;
  counter.push(bytes, true);
  return counter.crc >>> 0;
}
