import { ownCell, solveWithNumber } from "../../flow/setUp";
import { areaAddress } from "../../sheet/address";
import { moneyText } from "../../sheet/money";
import { wordingOf } from "../../reading/inputs/wording";
import type { Reading } from "../../reading/reading";
import { hasRisk } from "../../report/story/voice";
import { usePane } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { Note, Prose, Row, Section } from "../parts/layout";
import { NumberField, useNumberEntry } from "../parts/NumberField";
import { useInputChoice } from "../reading/useInputChoice";

/** The second step: the risk tolerance, asked as a bet. The field starts blank, since only the analyst can know it. */
export function Tolerance({ reading }: { reading: Reading }) {
  const { session, live } = usePane();
  const { model, inputs, formats, decimalMark } = reading;
  const money = moneyText(formats.value);
  const say = wordingOf(inputs);
  const input = inputs.find(({ name }) => name === "RiskTolerance")!;
  const { stopUsing } = useInputChoice("RiskTolerance");
  const stake = useNumberEntry("", {
    accepts: (amount) => amount > 0,
    wanted: "an amount above 0",
    mayBeBlank: true,
    amount: { format: formats.value, decimalMark },
  });
  const isRisky = model !== null && hasRisk(model);
  const cell = live && ownCell(input);
  const solve = () => isRisky && stake.value !== null && solveWithNumber(session, live, input, stake.value);
  const solveWithout = async () => (await stopUsing()).status === "done" && session.solve();
  return (
    <Section title="2. How much risk will you bear?">
      <Prose>
        Think of a bet on the toss of a coin. Heads, your firm wins a sum; tails, it loses half of that sum. What is the
        largest sum for which you would still take the bet?
      </Prose>
      <NumberField
        label="The largest sum"
        hint={say(
          "In the same money as your NPVs. This is your risk tolerance: the smaller, the more cautious the choice.",
        )}
        entry={stake}
        onEnter={solve}
      />
      <div aria-live="polite">
        {stake.value !== null && (
          <Prose>
            You would only just take an even chance of winning {money(stake.value)} or losing {money(stake.value / 2)}.
          </Prose>
        )}
      </div>
      <Row>
        <ActionButton primary={isRisky} disabled={!isRisky || stake.value === null} onClick={solve}>
          Solve with this bet
        </ActionButton>
        {model?.riskTolerance !== undefined && <ActionButton onClick={solveWithout}>Solve without one</ActionButton>}
      </Row>
      <Note>
        {!isRisky
          ? say("The bet matters once some NPV is uncertain.")
          : model.riskTolerance === undefined
            ? say("No tolerance is given, so only the expected NPV counts.")
            : `The tolerance in use is ${money(model.riskTolerance)}.`}
        {cell && ` A new one is written in ${areaAddress(cell)}. Solving without one leaves that cell unused.`}
      </Note>
    </Section>
  );
}
