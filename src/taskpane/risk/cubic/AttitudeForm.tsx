import { Link } from "@fluentui/react-components";
import { curveAt, fitUtility, riskNeutralUtility, suggestedTolerance } from "../../../model/fitUtility";
import type { Model, Monomial } from "../../../model/model";
import type { Reach } from "../../../model/reach";
import { describeFit } from "../../../report/sheets/utilityWording";
import { echoOf } from "../../../sheet/typedAmount";
import { usePane, useSession } from "../../paneContext";
import { ActionButton } from "../../parts/ActionButton";
import { Notice } from "../../parts/Notice";
import { NumberField, useNumberEntry } from "../../parts/NumberField";
import { Note, Prose, Row, Section } from "../../parts/layout";
import { UtilityChart } from "./UtilityChart";

const USUAL_RATE_PERCENT = 8;

/** From a risk tolerance and a discount rate to the utility's coefficients. */
export function AttitudeForm({ model, reach }: { model: Model; reach: Reach[] }) {
  const { session, live, applyUtility, goTo } = usePane();
  const inputs = useSession(({ reading }) => reading?.inputs);
  const isSet = (name: string) => inputs?.some((input) => input.name === name && input.state !== "missing");

  const format = useSession(({ reading }) => reading?.formats.value ?? null);
  const amount = { format, decimalMark: useSession(({ reading }) => reading?.decimalMark) };
  const suggestion = echoOf(Number(suggestedTolerance(reach).toPrecision(6)), amount);
  const tolerance = useNumberEntry(suggestion, { accepts: (sum) => sum > 0, wanted: "an amount above 0", amount });
  const impliedRate = impliedRatePercent(model.utility);
  const percent = useNumberEntry(String(impliedRate ?? USUAL_RATE_PERCENT), {
    accepts: (rate) => rate > -100,
    wanted: "a percentage above -100, such as 8",
    inPercent: true,
  });
  const discountRate = percent.value === null ? null : percent.value / 100;
  const fit =
    tolerance.value === null || discountRate === null
      ? null
      : fitUtility(reach, { tolerance: tolerance.value, discountRate });
  const neutral = discountRate === null ? null : riskNeutralUtility(model.periods.length, discountRate);
  const words = fit && describeFit(fit);
  const isSuggested = tolerance.text === suggestion;

  const apply = async (utility: Monomial[]) => {
    const { status } = await session.edit(() => applyUtility(model, utility));
    if (status === "done") goTo("Read");
  };
  return (
    <Section title="How much risk will you bear?">
      <NumberField
        label="Risk tolerance"
        hint="In your model's money. Roughly the largest sum for which you would take a 50-50 bet to win it or lose half of it. The smaller it is, the more cautious the choice."
        entry={tolerance}
      />
      <Note>
        Suggested for this model:{" "}
        <Link
          inline
          style={{ fontSize: "inherit" }}
          aria-label={`Use the suggested ${suggestion}`}
          onClick={() => tolerance.setText(suggestion)}
        >
          {suggestion}
        </Link>
      </Note>
      <NumberField
        label="Discount rate"
        unit="% a period"
        hint={`${impliedRate === null ? `${USUAL_RATE_PERCENT}% is only a common choice. ` : ""}Type 0 if your returns are discounted already.`}
        entry={percent}
      />
      {fit && words && (
        <>
          <Prose>
            {isSuggested && (
              <b>This tolerance is only CapBud's suggestion. Type your own unless this is true of you: </b>
            )}
            {words.bet}
          </Prose>
          <UtilityChart
            name="This attitude"
            utility={(outcome) => curveAt(fit.curve, outcome)}
            low={fit.low}
            high={fit.high}
          />
          {words.givenUp.map((sentence) => (
            <Notice key={sentence} intent="warning">
              {sentence}
            </Notice>
          ))}
        </>
      )}
      {isSet("UtilityCross") && (
        <Notice intent="warning">CapBud_UtilityCross is still added to whatever you choose here.</Notice>
      )}
      <Row>
        <ActionButton primary disabled={!fit} onClick={() => fit && apply(fit.utility)}>
          Use this attitude
        </ActionButton>
        <ActionButton disabled={!neutral} onClick={() => neutral && apply(neutral)}>
          Be risk-neutral
        </ActionButton>
      </Row>
      <Note>
        {!live
          ? "Your file is not changed: the coefficients are added to the download."
          : isSet("Utility")
            ? "Either button replaces the coefficients in CapBud_Utility."
            : "Either button adds a sheet with the coefficients, named CapBud_Utility."}
      </Note>
    </Section>
  );
}

/** The rate between the first two periods of the utility in use, so that a new fit keeps it. */
function impliedRatePercent(utility: Monomial[]): number | null {
  const slope = (t: number) => utility.find(({ periods }) => periods.length === 1 && periods[0] === t)?.coefficient;
  const [first = 0, second = 0] = [slope(0), slope(1)];
  return first > 0 && second > 0 ? Number((100 * (first / second - 1)).toFixed(3)) : null;
}
