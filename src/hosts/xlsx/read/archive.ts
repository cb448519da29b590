import { Inflate, ZipPassThrough, strFromU8 } from "fflate";
import { LIMITS } from "../../../sheet/limits";
import { refusal } from "../refusals";

const SIGNATURES = {
  zip: 0x4b50,
  firstPart: 0x04034b50,
  compoundFile: 0xe011cfd0,
  end: 0x06054b50,
  end64: 0x07064b50,
  entry: 0x02014b50,
};
const IN_64_BITS = 0xffffffff;
const MOST_PARTS = 20_000;
/** Real sheets pack some tenfold. */
const IMPLAUSIBLE = { ratio: 200, fromBytes: 20_000_000 };
/** A chunk can inflate a thousandfold before its size is checked. */
const CHUNK_BYTES = 16_384;
/** A smaller part is read in an instant, and takes no memory to speak of. */
const LARGE_PART_BYTES = 500_000;

interface Entry {
  isDeflated: boolean;
  checksum: number;
  packed: Uint8Array;
  size: number;
}

/** Whether the bytes start as a zip file or an older Office file does, whatever the file is called. */
export function isPackage(bytes: Uint8Array): boolean {
  const start = bytes.length < 4 ? 0 : new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true);
  return start === SIGNATURES.firstPart || start === SIGNATURES.compoundFile;
}

/**
 * The parts of a zip file, by lower-case path. fflate's own unzipping believes declared sizes and skips checksums,
 * so a bomb could stall it and a damaged digit pass unseen.
 */
export class Archive {
  private readonly entries: Map<string, Entry>;

  constructor(
    bytes: Uint8Array,
    private readonly onProgress?: (share: number) => void,
  ) {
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

  /** The unpacked size in bytes, or null when there is no such part. */
  sizeOf(path: string): number | null {
    return this.entries.get(path.toLowerCase())?.size ?? null;
  }

  /** Says that a part will not be read again. If it was most of the file, the file's bytes are let go. */
  release(path: string): void {
    const packed = this.entries.get(path.toLowerCase())?.packed;
    if (!packed || packed.length < Math.max(LARGE_PART_BYTES, packed.buffer.byteLength / 2)) return;
    this.entries.delete(path.toLowerCase());
    const others = [...this.entries.values()];
    // Parts that overlap could add up to far more than the file.
    if (others.reduce((sum, entry) => sum + entry.packed.length, 0) > packed.length) return;
    for (const entry of others) entry.packed = new Uint8Array(entry.packed);
  }

  /** A part's text, piece by piece. Its checksum is checked after the last piece, so only a full reading is sure. */
  *text(path: string): Generator<string> {
    const entry = this.entries.get(path.toLowerCase());
    if (!entry) throw refusal("damaged");
    const counter = new ZipPassThrough("");
    counter.ondata = () => undefined;
    let decoder: TextDecoder | undefined;
    let done = 0;
    for (const bytes of unpack(entry)) {
      done += bytes.length;
      if (done > entry.size) throw refusal("damaged");
      counter.push(bytes, false);
      decoder ??= new TextDecoder(bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8");
      yield decoder.decode(bytes, { stream: true });
      if (entry.size >= LARGE_PART_BYTES) this.onProgress?.(done / entry.size);
    }
    counter.push(new Uint8Array(), true);
    if (counter.crc >>> 0 !== entry.checksum) throw refusal("damaged");
  }
}

function readDirectory(bytes: Uint8Array, view: DataView): Map<string, Entry> {
  const short = (at: number) => view.getUint16(at, true);
  const word = (at: number) => view.getUint32(at, true);
  const long = (at: number) => Number(view.getBigUint64(at, true));
  const pathAt = (at: number, length: number) =>
    strFromU8(bytes.subarray(at, at + length))
      .replaceAll("\\", "/")
      .replace(/^\//, "")
      .toLowerCase();
  let end = bytes.length - 22;
  while (word(end) !== SIGNATURES.end) end--;
  const end64 = end >= 20 && word(end - 20) === SIGNATURES.end64 ? long(end - 12) : null;
  const count = end64 === null ? short(end + 10) : long(end64 + 32);
  if (count > MOST_PARTS) throw refusal("tooLarge");

  const entries = new Map<string, Entry>();
  let total = 0;
  let at = end64 === null ? word(end + 16) : long(end64 + 48);
  for (let k = 0; k < count; k++) {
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
    const path = pathAt(at + 46, short(at + 28));
    // No checksum covers a name, and a part whose name was damaged would seem to be absent.
    if (path !== pathAt(header + 30, short(header + 26))) throw refusal("damaged");
    const isDeflated = short(at + 10) !== 0;
    if (!isDeflated && packedSize !== size) throw refusal("damaged");
    entries.set(path, { isDeflated, checksum: word(at + 16), packed: bytes.subarray(start, start + packedSize), size });
    at = extras + short(at + 30) + short(at + 32);
  }
  if (word(at) === SIGNATURES.entry) throw refusal("damaged");
  return entries;
}

function* unpack({ packed, isDeflated }: Entry): Generator<Uint8Array> {
  const unpacked: Uint8Array[] = [];
  const inflater = new Inflate((bytes) => unpacked.push(bytes));
  for (let at = 0; at < packed.length; at += CHUNK_BYTES) {
    const chunk = packed.subarray(at, at + CHUNK_BYTES);
    if (isDeflated) inflater.push(chunk, at + CHUNK_BYTES >= packed.length);
    else unpacked.push(chunk);
    yield* unpacked.splice(0).filter(({ length }) => length > 0);
  }
}
