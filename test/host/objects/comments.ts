import { collection } from "./members";

/** A cell's `comment` is a note's text or a thread, and so moves with the cell. */
export function commentsObject(sheet, range, typeName: "Comment" | "Note") {
  const list = () =>
    [...sheet.entries()].filter(
      ({ cell }) => cell.comment && Boolean(cell.comment.thread) === (typeName === "Comment"),
    );
  const wrap = ({ key, row, column, cell: { comment } }) => {
    const [content, ...replies] = comment.thread ?? [comment];
    const wrapReply = (text) => ({ typeName: "CommentReply", Id: text, Content: text });
    return {
      typeName,
      Id: String(key),
      Content: content,
      GetLocation: () => range({ row, column, rowCount: 1, columnCount: 1 }),
      ...(comment.thread && {
        Resolved: comment.isResolved ?? false,
        Replies: collection("CommentReplyCollection", () => replies, wrapReply, Object.is),
      }),
    };
  };
  return collection(`${typeName}Collection`, list, wrap, ({ key }, id) => String(key) === id);
}

/** The office.js that the tests run is older than notes, so this makes them of its comments, less what only a thread has. */
export function addNotes({ Excel, OfficeExtension }) {
  const { createPropertyObject } = OfficeExtension.BatchApiHelper;
  const asNote = (comment) => ({
    get content() {
      return comment.content;
    },
    getLocation: () => comment.getLocation(),
  });
  Object.defineProperty(Excel.Worksheet.prototype, "notes", {
    get() {
      const notes = createPropertyObject(Excel.CommentCollection, this, "Notes", true, 4);
      return {
        load(options) {
          notes.load(options);
          return this;
        },
        get items() {
          return notes.items.map(asNote);
        },
      };
    },
  });
}
