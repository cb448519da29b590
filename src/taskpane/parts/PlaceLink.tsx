import { Link } from "@fluentui/react-components";
import { usePane } from "../paneContext";
import type { Place } from "../places";

export function PlaceLink({ to, children = to }: { to: Place; children?: string }) {
  const { goTo } = usePane();
  return (
    <Link inline style={{ fontSize: "inherit" }} onClick={() => goTo(to)}>
      {children}
    </Link>
  );
}
