import { Link } from "@fluentui/react-components";
import { parseArea } from "../../workbook/address";
import type { Problem } from "../../workbook/port";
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

/** In Excel, a click selects the cells. */
export function CellLink({ address }: { address: string }) {
  const { session, live } = usePane();
  const area = parseArea(address);
  if (!live || !area) return <b>{address}</b>;
  return (
    <Link inline aria-label={`Go to ${address}`} onClick={() => void session.attempt(() => live.select(area))}>
      {address}
    </Link>
  );
}
