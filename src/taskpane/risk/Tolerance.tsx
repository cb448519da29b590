import { ownCell, solveWithNumber } from "../../flow/setUp";
import { areaAddress } from "../../sheet/address";
import { moneyText } from "../../sheet/money";
import { SCORES } from "../../reading/inputs/value";
import { NOUNS, wordingOf } from "../../reading/inputs/wording";
import type { Reading } from "../../reading/reading";
import { hasRisk } from "../../report/story/voice";
import { usePane } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { Note, Prose, Row, Section } from "../parts/layout";
import { NumberField, useNumberEntry } from "../parts/NumberField";
import { useInputChoice } from "../reading/useInputChoice";

const IN_MONEY = {
  terms: "Heads, your firm wins a sum; tails, it loses half of that sum.",
  noun: "sum",
  unit: "In the same money as your NPVs.",
  win: "winning",
  lose: "losing",
};

/** The words of the bet. To win is to move the total the way that is wanted. */
function betFor({ model, draft, inputs }: Reading): typeof IN_MONEY {
  const input = SCORES.find((each) => inputs.some(({ name, state }) => name === each && state !== "missing"));
  if (!input) return IN_MONEY;
  const label = (model ?? draft)?.score?.label ?? NOUNS[input];
  const [win, lose] = input === "Minimise" ? ["fall", "rise"] : ["rise", "fall"];
  return {
    terms: `Heads, your total ${win}s by some amount; tails, it ${lose}s by half of that.`,
    noun: "amount",
    unit: `In the same unit as each project's ${label}.`,
    win: `a ${win} of`,
    lose: `a ${lose} of`,
  };
}

/** The second step: the risk tolerance, asked as a bet. The field starts blank, since only the analyst can know it. */
export function Tolerance({ reading }: { reading: Reading }) {
  const { session, live } = usePane();
  const { model, inputs, formats, decimalMark } = reading;
  const money = moneyText(formats.value);
  const say = wordingOf(inputs);
  const bet = betFor(reading);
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
        Think of a bet on the toss of a coin. {bet.terms} What is the largest {bet.noun} for which you would still take
        the bet?
      </Prose>
      <NumberField
        label={`The largest ${bet.noun}`}
        hint={`${bet.unit} This is your risk tolerance: the smaller, the more cautious the choice.`}
        entry={stake}
        onEnter={solve}
      />
      <div aria-live="polite">
        {stake.value !== null && (
          <Prose>
            You would only just take an even chance of {bet.win} {money(stake.value)} or {bet.lose}{" "}
            {money(stake.value / 2)}.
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
