import { openFileWorkbook } from "../../../src/hosts/xlsx/fileWorkbook";
import { columnLetters, parseArea, regionAddress } from "../../../src/sheet/address";
import { mapRegion } from "../../host/sheet";
import { relationships, xlsxFile } from "../../hosts/xlsx/rawFiles";

const argb = (colour) => `FF${colour.slice(1)}`;

function stylesXml(looks) {
  const flag = (isOn, tag) => (isOn ? `<${tag}/>` : "");
  const fonts = looks.map(
    ({ color = "#000000", strikethrough, bold, italic }) =>
      `<font>${flag(bold, "b")}${flag(italic, "i")}${flag(strikethrough, "strike")}<color rgb="${argb(color)}"/></font>`,
  );
  const fills = looks.map(({ fill }) =>
    fill
      ? `<fill><patternFill patternType="solid"><fgColor rgb="${argb(fill)}"/><bgColor indexed="64"/></patternFill></fill>`
      : '<fill><patternFill patternType="none"/></fill>',
  );
  const styles = looks.map((_, k) => `<xf fontId="${k}" fillId="${k}"/>`);
  return `<styleSheet><fonts>${fonts.join("")}</fonts><fills>${fills.join("")}</fills><cellXfs>${styles.join("")}</cellXfs></styleSheet>`;
}

function commentParts(k, comments) {
  const notes = comments.map(([ref, comment]) => {
    const text = comment.thread ? "[Threaded comment] Your version of Excel allows you to read this" : comment;
    return `<comment ref="${ref}" authorId="0"><text><r><t>${text}</t></r></text></comment>`;
  });
  const threads = comments.flatMap(([ref, { thread = [], isResolved }]) =>
    thread.map(
      (text, n) =>
        `<threadedComment ref="${ref}"${isResolved && n === 0 ? ' done="1"' : ""}><text>${text}</text></threadedComment>`,
    ),
  );
  return {
    [`xl/worksheets/_rels/s${k}.xml.rels`]: relationships([
      ["threadedComment", `../threads${k}.xml`],
      ["comments", `../comments${k}.xml`],
    ]),
    [`xl/comments${k}.xml`]: `<comments><commentList>${notes.join("")}</commentList></comments>`,
    [`xl/threads${k}.xml`]: `<ThreadedComments>${threads.join("")}</ThreadedComments>`,
  };
}

/** The file that Excel would save for a stand-in's spec with `looks` and `comments`. */
export function markupFile({ sheets, names = {}, looks = {}, comments = {} }) {
  const byCell = new Map();
  for (const [address, look] of Object.entries(looks)) {
    const area = parseArea(address);
    mapRegion(area, (row, column) => {
      const key = `${area.sheet}!${columnLetters(column)}${row + 1}`;
      byCell.set(key, { ...byCell.get(key), ...look });
    });
  }
  const styles = [...new Set(["{}", ...[...byCell.values()].map((look) => JSON.stringify(look))])];
  const styled = (sheet, rows) =>
    mapRegion({ row: 0, column: 0, rowCount: rows.length, columnCount: 12 }, (row, column) => {
      const cell = rows[row][column] ?? null;
      const style = styles.indexOf(JSON.stringify(byCell.get(`${sheet}!${columnLetters(column)}${row + 1}`) ?? {}));
      const content =
        typeof cell === "string"
          ? ` t="inlineStr"><is><t>${cell}</t></is>`
          : cell?.formula
            ? `><f>${cell.formula.slice(1)}</f><v>${cell.value}</v>`
            : `>${cell === null ? "" : `<v>${cell}</v>`}`;
      return cell === null && style === 0 ? null : { raw: ` s="${style}"${content}` };
    });
  const on = (sheet) =>
    Object.entries(comments).flatMap(([address, comment]) =>
      parseArea(address).sheet === sheet ? [[regionAddress(parseArea(address)), comment]] : [],
    );
  const parts = Object.assign(
    { "xl/styles.xml": stylesXml(styles.map((look) => JSON.parse(look))) },
    ...Object.keys(sheets).map((sheet, k) => commentParts(k, on(sheet))),
  );
  const all = Object.fromEntries(Object.entries(sheets).map(([sheet, rows]) => [sheet, styled(sheet, rows)]));
  return xlsxFile(all, Object.entries(names), { parts, level: 0 });
}

export const openMarkup = (spec) => openFileWorkbook(markupFile(spec));
