import { Button, makeStyles, tokens, typographyStyles } from "@fluentui/react-components";
import type { Choices } from "../../reading/choices";
import type { Answer } from "../../reading/question";
import { areaAddress } from "../../sheet/address";
import { useIsBusy, usePane } from "../paneContext";
import { Disclosure } from "../parts/Disclosure";
import { Stack } from "../parts/layout";
import { ShortLink } from "./Whereabouts";

const useStyles = makeStyles({
  line: { display: "flex", alignItems: "center", gap: "8px" },
  answer: { flex: 1, minWidth: 0, maxWidth: "none", display: "block", textAlign: "left", padding: "5px 8px" },
  label: { display: "block", fontWeight: tokens.fontWeightRegular },
  glimpse: {
    ...typographyStyles.caption1,
    display: "block",
    color: tokens.colorNeutralForeground3,
    overflow: "hidden",
    textOverflow: "ellipsis",
    whiteSpace: "nowrap",
  },
});

interface Props {
  answers: Answer[];
  /** The address of the cells in question. An answer about those very cells does not show them again. */
  about: string | null;
  onChoose: (choices: Choices) => unknown;
}

/** A button for each answer, so that only Enter, Space or a click gives one. The unlikely ones are folded away. */
export function Answers({ answers, ...shared }: Props) {
  const likely = answers.filter(({ isUnlikely }) => !isUnlikely);
  const others = answers.filter(({ isUnlikely }) => isUnlikely);
  const hasSeveralPlaces = new Set(likely.flatMap(({ area }) => (area ? areaAddress(area) : []))).size > 1;
  const list = (some: Answer[], about: string | null) => (
    <Stack tight>
      {some.map((answer, k) => (
        <AnswerButton key={k} answer={answer} {...shared} about={about} />
      ))}
    </Stack>
  );
  return (
    <>
      {likely.length > 0 && list(likely, hasSeveralPlaces ? null : shared.about)}
      {others.length > 0 && (
        <Disclosure title="Other ways" quiet>
          {list(others, shared.about)}
        </Disclosure>
      )}
    </>
  );
}

function AnswerButton({ answer, about, onChoose }: Omit<Props, "answers"> & { answer: Answer }) {
  const styles = useStyles();
  const { live } = usePane();
  const { label, choices, area, glimpse } = answer;
  const isElsewhere = !area || areaAddress(area) !== about;
  return (
    <div className={styles.line}>
      <Button data-answer className={styles.answer} disabledFocusable={useIsBusy()} onClick={() => onChoose(choices)}>
        <span className={styles.label}>{label}</span>
        {isElsewhere && glimpse && <span className={styles.glimpse}>{glimpse}</span>}
      </Button>
      {live && area && isElsewhere && <ShortLink area={area} />}
    </div>
  );
}
