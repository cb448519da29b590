import { Field, Input, makeStyles, tokens } from "@fluentui/react-components";
import { useId, useState } from "react";
import { contains } from "../../reading/cells/areas";
import type { Choices } from "../../reading/choices";
import { describeInput } from "../../reading/inputs/inputs";
import type { InputName } from "../../reading/inputs/inputs";
import type { Answer, Question } from "../../reading/question";
import type { Reading } from "../../reading/reading";
import { areaAddress } from "../../sheet/address";
import { usePane } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { Card, Note, Row, Stack } from "../parts/layout";
import { feedbackOn } from "../parts/NumberField";
import { CellLink } from "../parts/ProblemList";
import { Answers } from "./Answers";
import { ColumnChoice } from "./ColumnChoice";
import { Landing } from "./Landing";
import { AWAITS_UNIT, awaitsUnit, hintFor, styleOf, takesNumbers, typedValue } from "./typedValue";
import { useAnswer } from "./useAnswer";
import { WordRoles } from "./WordRoles";

const useStyles = makeStyles({ text: { margin: 0, fontWeight: tokens.fontWeightSemibold } });

interface Props {
  question: Question;
  reading: Reading;
}

/** Something that the sheet leaves open, such as the budget, with every way to answer it. */
export function ReadingQuestion({ question: { text, address, answers, typed, words }, reading }: Props) {
  const { session } = usePane();
  const id = useId();
  const answer = useAnswer();
  const choose = (choices: Choices) => answer(() => session.choose(choices));
  const numbers = typed.filter(({ input }) => takesNumbers(describeInput(input)));
  const ranges = typed.filter((field) => !numbers.includes(field));
  const isElsewhere = ({ area, glimpse }: Answer) => area && glimpse && areaAddress(area) !== address;
  // Where it is asked which column is meant, none is kept out of sight.
  const isAnotherColumn = (each: Answer) =>
    isElsewhere(each) && reading.table?.columns.some(({ area }) => contains(each.area!, area));
  const offered = answers.map((each) => (isAnotherColumn(each) ? { ...each, isUnlikely: false } : each));
  const [before, ...after] = address ? text.split(address) : [text];
  return (
    <Landing labelledBy={id}>
      <Card>
        <Stack>
          <p id={id} className={useStyles().text}>
            {before}
            {address && after.length > 0 && <CellLink address={address} />}
            {after.join(address ?? "")}
          </p>
          {address && after.length === 0 && !answers.some(isElsewhere) && (
            <Note>
              <CellLink address={address} />
            </Note>
          )}
          {words && <WordRoles key={words.map(({ what }) => what).join()} words={words} onChoose={choose} />}
          <Answers answers={offered} about={address} onChoose={choose} />
          {ranges.map(({ input }) => (
            <Stack key={input}>
              {reading.table && describeInput(input).form.startsWith("column") && (
                <ColumnChoice table={reading.table} input={input} onChoose={choose} />
              )}
              <Row>
                <SelectionAnswer input={input} />
              </Row>
            </Stack>
          ))}
          {numbers.length > 0 && <TypedAnswer typed={numbers} reading={reading} onChoose={choose} />}
        </Stack>
      </Card>
    </Landing>
  );
}

function SelectionAnswer({ input }: { input: InputName }) {
  const { session, live } = usePane();
  const answer = useAnswer();
  if (!live) return null;
  const give = () =>
    session.edit(async () => session.settle({ set: { [input]: areaAddress(await live.selectedArea()) } }));
  return (
    <ActionButton small label={`Use selected cells as ${input}`} onClick={() => answer(give)}>
      Use selected cells
    </ActionButton>
  );
}

interface TypedProps {
  typed: Question["typed"];
  reading: Reading;
  onChoose: (choices: Choices) => unknown;
}

function TypedAnswer({ typed, reading, onChoose }: TypedProps) {
  const [texts, setTexts] = useState<Partial<Record<InputName, string>>>({});
  const fields = typed.map(({ input, label }) => {
    const declared = describeInput(input);
    const hint = hintFor(reading, declared);
    return { input, label, hint, ...typedValue(texts[input] ?? "", declared, styleOf(reading, declared)) };
  });
  const given = fields.flatMap(({ input, value }) => (value === null ? [] : [[input, value]]));
  const isReady = given.length > 0 && fields.every(({ problem }) => problem === null);
  const submit = () => isReady && onChoose({ set: Object.fromEntries(given) as Choices["set"] });
  if (typed.some(({ input }) => awaitsUnit(reading, describeInput(input)))) return <Note>{AWAITS_UNIT}</Note>;
  return (
    <>
      {fields.map(({ input, label, hint, ...read }) => (
        <Field key={input} label={label} hint={read.value === null ? hint : undefined} {...feedbackOn(read)}>
          <Row>
            <Input
              value={texts[input] ?? ""}
              style={{ width: "120px" }}
              onChange={(_, { value }) => setTexts({ ...texts, [input]: value })}
              onKeyDown={({ key }) => key === "Enter" && submit()}
            />
            <SelectionAnswer input={input} />
          </Row>
        </Field>
      ))}
      <Row>
        <ActionButton primary disabled={!isReady} onClick={submit}>
          {reading.problems.length === 1 ? "Solve portfolio" : "Use this"}
        </ActionButton>
      </Row>
    </>
  );
}
