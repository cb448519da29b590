import { Text } from "@fluentui/react-components";
import type { CostedFinding, Finding } from "../../analysis/results";
import type { Model, Portfolio } from "../../model/model";
import { differenceText, valueText } from "../../report/story/voice";
import type { Voice } from "../../report/story/voice";
import { Bar } from "../charts/Bar";
import { ProofTag } from "../parts/Tag";
import { Note } from "../parts/layout";
import { WhichProjects } from "./WhichProjects";

interface Props {
  label: string;
  finding: Finding;
  value: string | null;
  share?: number | null;
  detail: string | null;
  /** What the finding is set against. */
  model: Model;
  chosen: Portfolio;
}

/** One figure of an analysis, with whether it is proved and what lies behind it. */
export function FindingRow({ label, finding, value, share = null, detail, model, chosen }: Props) {
  return (
    <>
      <Bar label={<Text weight="semibold">{label}</Text>} value={value} share={share} colour="second" />
      <Note>
        <ProofTag finding={finding} /> {detail}
      </Note>
      <WhichProjects model={model} from={chosen} to={finding.portfolio} />
    </>
  );
}

/** A finding's cost as a row's value, and as a bar against the largest cost of its peers. */
export function costScale(
  voice: Voice,
  peers: CostedFinding[],
): (finding: CostedFinding) => Pick<Props, "value" | "share"> {
  const largest = peers.reduce((most, { moneyCost }) => Math.max(most, moneyCost ?? 0), 0) || 1;
  return ({ moneyCost, expectedUtility }) => {
    if (moneyCost === null) return { value: findingValue(voice, expectedUtility) };
    const value = `${differenceText(voice, moneyCost)} ${moneyCost < 0 ? "better" : "worse"}`;
    return { value: moneyCost === 0 ? "as good" : value, share: moneyCost / largest };
  };
}

export function findingValue(voice: Voice, expectedUtility: number | null): string | null {
  return expectedUtility === null ? null : (voice.model.returns ? "E(U) " : "") + valueText(voice, expectedUtility);
}
