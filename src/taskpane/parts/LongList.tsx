import { Link } from "@fluentui/react-components";
import { useState } from "react";
import type { ReactNode } from "react";
import { formatNumber } from "../../sheet/numberFormats";
import { Lines } from "./layout";

/** Opening thousands of rows at once would freeze the pane. */
const PAGE = 300;
/** Hiding fewer rows than this saves nothing. */
const FEWEST_HIDDEN = 4;

interface Props<Item> {
  label: string;
  items: Item[];
  render: (item: Item, index: number) => ReactNode;
  first?: number;
  /** Keeps an item's own state with it where items come and go. */
  keyOf?: (item: Item) => string;
}

/** A list that shows its first few items until more are asked for. */
export function LongList<Item>({ label, items, render, first = 10, keyOf }: Props<Item>) {
  const { shown, more } = usePaging(items, first);
  return (
    <div>
      <Lines label={label} items={shown.map(render)} keys={keyOf && shown.map(keyOf)} />
      {more}
    </div>
  );
}

/** The items to draw, and the link that asks for more or fewer. */
export function usePaging<Item>(items: Item[], first: number): { shown: Item[]; more: ReactNode } {
  const [pages, setPages] = useState(0);
  const isLong = items.length >= first + FEWEST_HIDDEN;
  const shown = isLong ? items.slice(0, pages > 0 ? pages * PAGE : first) : items;
  const left = Math.min(items.length, (pages + 1) * PAGE) - shown.length;
  const more = isLong && (
    <Link style={{ marginBottom: "6px" }} onClick={() => setPages(left > 0 ? pages + 1 : 0)}>
      {left > 0 ? `Show ${formatNumber(left)} more` : "Show fewer"}
    </Link>
  );
  return { shown, more };
}
