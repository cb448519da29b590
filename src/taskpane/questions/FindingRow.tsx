import { Text } from "@fluentui/react-components";
import type { CostedFinding, Finding } from "../../analysis/results";
import { formatNumber } from "../../workbook/report/numbers";
import { Bar } from "../charts/Bar";
import { Note } from "../parts/layout";
import { ProofTag } from "../parts/Tag";

interface Props {
  label: string;
  finding: Finding;
  value: string | null;
  share?: number | null;
  detail: string | null;
}

/** One figure of an analysis, with whether it is proved and what lies behind it. */
export function FindingRow({ label, finding, value, share = null, detail }: Props) {
  return (
    <>
      <Bar label={<Text weight="semibold">{label}</Text>} value={value} share={share} colour="second" />
      <Note>
        <ProofTag finding={finding} /> {detail}
      </Note>
    </>
  );
}

/** A finding's cost as a row's value, and as a bar against the largest cost of its peers. */
export function costScale(peers: CostedFinding[]): (finding: CostedFinding) => Pick<Props, "value" | "share"> {
  const largest = peers.reduce((most, { moneyCost }) => Math.max(most, moneyCost ?? 0), 0) || 1;
  return ({ moneyCost, expectedUtility }) => {
    if (moneyCost === null) return { value: utilityText(expectedUtility) };
    const value = `${moneyCost < 0 ? "gains" : "costs"} ${formatNumber(Math.abs(moneyCost), 3)}`;
    return { value, share: moneyCost / largest };
  };
}

export function utilityText(expectedUtility: number | null): string | null {
  return expectedUtility === null ? null : `E(U) ${formatNumber(expectedUtility)}`;
}
