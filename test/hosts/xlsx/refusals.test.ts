import { strToU8, zipSync } from "fflate";
import { openFileWorkbook } from "../../../src/hosts/xlsx/fileWorkbook";
import { forSeeds } from "../../support/enumerate";
import { randomSource } from "../../support/random";
import { PLAIN } from "../../reading/books";
import { modelFile, sheetXml } from "./rawFiles";

const SOUND = modelFile(PLAIN);
const SHEET = "xl/worksheets/s1.xml";
const withSheet = (part) => modelFile(PLAIN, { parts: { [SHEET]: part } });

/** The signature of an older Office file, and the name of a stream in its directory. */
function compoundFile(stream) {
  return Buffer.concat([Buffer.from("d0cf11e0a1b11ae1", "hex"), Buffer.alloc(1016), Buffer.from(stream, "utf16le")]);
}

/** Changes a field of the sheet's entry in the zip file's directory. */
function withEntryField(file, offset, value) {
  const bytes = Buffer.from(file);
  bytes.writeUInt32LE(value, bytes.lastIndexOf(SHEET) - 46 + offset);
  return bytes;
}

const bomb = withSheet(new Uint8Array(30_000_000).fill(32));
const alteredDigit = Buffer.from(modelFile(PLAIN, { level: 0 }));
alteredDigit.write("9", alteredDigit.indexOf("<v>75</v>") + 3);

test.each([
  ["an empty file", new Uint8Array(), /is empty/],
  ["a CSV file", strToU8("Project,Cost\nDam,40\n"), /not an .xlsx workbook/],
  ["another zip file", zipSync({ "word/document.xml": strToU8("<document/>") }), /not an .xlsx workbook/],
  ["an encrypted workbook", compoundFile("EncryptedPackage"), /password/],
  ["an encrypted zip file", withEntryField(SOUND, 8, 0x80001), /password/],
  ["an .xls workbook", compoundFile("Workbook"), /older Office format/],
  ["half a file", SOUND.subarray(0, SOUND.length >> 1), /damaged/],
  ["a file with one digit altered", alteredDigit, /damaged/],
  ["half a sheet", withSheet(sheetXml(PLAIN.Outlays).slice(0, 200)), /damaged/],
  ["text that is not among the shared strings", withSheet(sheetXml([[{ raw: ' t="s"><v>7</v>' }]])), /damaged/],
  ["a cell beyond the last column", withSheet(sheetXml([[1]]).replace("A1", "XFE1")), /damaged/],
  ["a cell of no known type", withSheet(sheetXml([[{ raw: ' t="q"><v>7</v>' }]])), /damaged/],
  ["elements nested without end", withSheet(sheetXml([[1]], "<a>".repeat(999) + "</a>".repeat(999))), /damaged/],
  ["a file that inflates absurdly", bomb, /too large/],
  ["one that hides how far it inflates", withEntryField(bomb, 24, 1000), /damaged/],
  ["one that claims gigabytes", withEntryField(SOUND, 24, 3e9), /too large/],
])("%s is refused", (_, bytes, cause) => {
  expect(() => openFileWorkbook(bytes)).toThrow(
    expect.objectContaining({ code: "unreadable", message: expect.stringMatching(cause) }),
  );
});

test("a damaged byte never changes a cell", async () => {
  const readings = [];
  forSeeds(300, (seed) => {
    const random = randomSource(seed);
    const bytes = SOUND.with(random.integer(0, SOUND.length - 1), random.integer(0, 255));
    try {
      readings.push(openFileWorkbook(bytes).readNames());
    } catch (error) {
      expect(error.code).toBe("unreadable");
    }
  });
  const sound = await openFileWorkbook(SOUND).readNames();
  expect(readings.length).toBeLessThan(200);
  for (const names of await Promise.all(readings)) expect(names).toEqual(sound);
});
