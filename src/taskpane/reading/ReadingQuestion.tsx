import { Field, Input } from "@fluentui/react-components";
import { useEffect, useRef, useState } from "react";
import type { Choices } from "../../reading/choices";
import { describeInput } from "../../reading/inputs/inputs";
import type { InputName } from "../../reading/inputs/inputs";
import { areaAddress } from "../../sheet/address";
import { usePane, useSession } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { Card, Lead, Row, Stack } from "../parts/layout";
import { CellLink } from "../parts/ProblemList";
import type { Question } from "../../reading/question";
import { ColumnPicker } from "./ColumnPicker";
import { takesNumbers, typedValue } from "./typedValue";

interface Props {
  question: Question;
  /** Nothing else stands in the way, so a typed answer goes straight on to the solve. */
  isLast: boolean;
}

/** Something that the sheet leaves open, such as the budget, with every way to answer it. */
export function ReadingQuestion({ question: { text, address, answers, typed }, isLast }: Props) {
  const { session } = usePane();
  const numbers = typed.filter(({ input }) => takesNumbers(describeInput(input)));
  const columns = typed.filter((field) => !numbers.includes(field));
  return (
    <Card>
      <Stack>
        <Lead>{text}</Lead>
        {address && answers.length === 0 && <CellLink address={address} />}
        {answers.map(({ label, choices, area }, k) => (
          <Row key={k}>
            <ActionButton onClick={() => session.choose(choices)}>{label}</ActionButton>
            {area && <CellLink address={areaAddress(area)} />}
          </Row>
        ))}
        {columns.map(({ input }) => (
          <ColumnAnswer key={input} input={input} />
        ))}
        {numbers.length > 0 && <TypedAnswer typed={numbers} isLast={isLast} />}
      </Stack>
    </Card>
  );
}

function ColumnAnswer({ input }: { input: InputName }) {
  const { session } = usePane();
  const table = useSession(({ reading }) => reading?.table);
  const pick = (value: string) => session.choose({ set: { [input]: value } });
  return (
    <>
      {table && <ColumnPicker table={table} input={input} onPick={pick} />}
      <Row>
        <SelectionAnswer input={input} />
      </Row>
    </>
  );
}

function SelectionAnswer({ input }: { input: InputName }) {
  const { session, live } = usePane();
  if (!live) return null;
  const give = () =>
    session.edit(async () => session.settle({ set: { [input]: areaAddress(await live.selectedArea()) } }));
  return (
    <ActionButton small label={`Use selected cells as ${input}`} onClick={give}>
      Use selected cells
    </ActionButton>
  );
}

function TypedAnswer({ typed, isLast }: { typed: Question["typed"]; isLast: boolean }) {
  const { session } = usePane();
  const [texts, setTexts] = useState<Partial<Record<InputName, string>>>({});
  const fields = typed.map((field) => ({
    ...field,
    ...typedValue(texts[field.input] ?? "", describeInput(field.input)),
  }));
  const columns = useSession(({ reading }) => reading?.table?.columns) ?? [];
  const hasOneCost = columns.filter(({ input }) => input === "Outlays").length === 1;
  const given = fields.flatMap(({ input, value }) => (value === null ? [] : [[input, value]]));
  const isReady = given.length > 0 && fields.every(({ problem }) => problem === null);
  const hintFor = (input: InputName) => {
    const { form, holds } = describeInput(input);
    if (form === "series")
      return input === "Budgets" && hasOneCost ? undefined : "One for each, such as 500; 600; 550.";
    return holds === "share" ? "Such as 8%." : undefined;
  };
  const firstField = useFocusOnSolve(isLast);

  async function submit(): Promise<void> {
    if (!isReady) return;
    const { status } = await session.choose({ set: Object.fromEntries(given) as Choices["set"] });
    if (status === "done" && isLast && session.state.reading?.model) await session.solve();
  }

  return (
    <>
      {fields.map(({ input, label, problem }, k) => (
        <Field key={input} label={label} hint={hintFor(input)} validationMessage={problem}>
          <Row>
            <Input
              ref={k === 0 ? firstField : undefined}
              value={texts[input] ?? ""}
              style={{ width: "120px" }}
              onChange={(_, { value }) => setTexts({ ...texts, [input]: value })}
              onKeyDown={({ key }) => key === "Enter" && void submit()}
            />
            <SelectionAnswer input={input} />
          </Row>
        </Field>
      ))}
      <Row>
        <ActionButton primary disabled={!isReady} onClick={submit}>
          {isLast ? "Solve portfolio" : "Use this"}
        </ActionButton>
      </Row>
    </>
  );
}

/** The field takes the keyboard once for each solve that was asked for, never while the analyst works in the sheet. */
function useFocusOnSolve(isWanted: boolean) {
  const field = useRef<HTMLInputElement>(null);
  const { live } = usePane();
  const unanswered = useSession(({ solveCount, result }) => (result ? null : solveCount));
  // Outside Excel, opening the file is the request.
  const served = useRef(live ? 0 : -1);
  useEffect(() => {
    if (!isWanted || unanswered === null || unanswered === served.current) return;
    served.current = unanswered;
    field.current?.focus();
  }, [unanswered, isWanted]);
  return field;
}
