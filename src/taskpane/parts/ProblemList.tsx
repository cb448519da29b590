import { Link } from "@fluentui/react-components";
import { Fragment } from "react";
import { parseArea } from "../../sheet/address";
import type { Problem } from "../../sheet/port";
import { usePane } from "../paneContext";
import { LongList } from "./LongList";

export function ProblemList({ label, problems, first }: { label: string; problems: Problem[]; first?: number }) {
  return (
    <LongList label={label} items={problems} first={first} render={(problem) => <ProblemText problem={problem} />} />
  );
}

export function ProblemText({ problem: { message, address } }: { problem: Problem }) {
  return (
    <div>
      <div>{message}</div>
      {address && <CellLink address={address} />}
    </div>
  );
}

/** In Excel, a click selects the cells. An address of several areas has a link for each. */
export function CellLink({ address }: { address: string }) {
  const { session, live } = usePane();
  if (!live) return <b>{address}</b>;
  // A comma inside quotes is part of a sheet's name.
  const parts = address.match(/(?:'[^']*'|[^,'])+/g) ?? [];
  return parts.map((part, k) => {
    const area = parseArea(part.trim());
    return (
      <Fragment key={k}>
        {k > 0 && ", "}
        {area ? (
          <Link
            inline
            style={{ fontSize: "inherit" }}
            aria-label={`Go to ${part.trim()}`}
            onClick={() => void session.attempt(() => live.select(area))}
          >
            {part}
          </Link>
        ) : (
          <b>{part}</b>
        )}
      </Fragment>
    );
  });
}
