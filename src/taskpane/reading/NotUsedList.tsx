import type { NotUsed } from "../../reading/mapping";
import { describeNotUsed } from "../../report/story/notUsed";
import { Prose } from "../parts/layout";

export function NotUsedList({ notUsed }: { notUsed: NotUsed[] }) {
  return describeNotUsed(notUsed).map((line) => <Prose key={line}>{line}</Prose>);
}
