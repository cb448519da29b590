import { Link } from "@fluentui/react-components";
import { useState } from "react";
import type { ReactNode } from "react";
import { formatNumber } from "../../workbook/report/wording";
import { Lines } from "./layout";

/** Opening thousands of rows at once would freeze the pane. */
const PAGE = 300;

interface Props<Item> {
  label: string;
  items: Item[];
  render: (item: Item, index: number) => ReactNode;
  first?: number;
}

/** A list that shows its first few items until more are asked for. */
export function LongList<Item>({ label, items, render, first = 10 }: Props<Item>) {
  const [pages, setPages] = useState(0);
  const shown = items.slice(0, pages > 0 ? pages * PAGE : first);
  const more = Math.min(items.length, (pages + 1) * PAGE) - shown.length;
  return (
    <div>
      <Lines label={label} items={shown.map(render)} />
      {items.length > first && (
        <Link onClick={() => setPages(more > 0 ? pages + 1 : 0)}>
          {more > 0 ? `Show ${formatNumber(more)} more` : "Show fewer"}
        </Link>
      )}
    </div>
  );
}
