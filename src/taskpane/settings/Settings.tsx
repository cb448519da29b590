import { Field, Radio, RadioGroup } from "@fluentui/react-components";
import { METHODS } from "../../solver/solution";
import type { Method, SolveOptions } from "../../solver/solution";
import { WithoutNames } from "../PlanBar";
import { CheckExcel } from "../check/CheckExcel";
import { download } from "../download";
import { usePane, useSession } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { Notice } from "../parts/Notice";
import { NumberField, useNumberEntry } from "../parts/NumberField";
import { Note, Prose, Row, Section, Stack } from "../parts/layout";

const METHOD_LABELS: Record<Method, string> = {
  auto: "Automatic: the fastest",
  paper: "Klevorick's own cuts: slow past a dozen projects",
  linearised: "One linear model: slow, for checking",
};

export function Settings() {
  const { live } = usePane();
  return (
    <Stack loose narrow>
      <Options />
      <WithoutNames />
      <Export />
      {live && <CheckExcel />}
    </Stack>
  );
}

function Options() {
  const { session, live } = usePane();
  const options = useSession((state) => state.options);
  const warnings = useSession((state) => state.settingsWarnings);
  const gapPercent = Number((100 * options.gap).toPrecision(12));
  const gap = useNumberEntry(String(gapPercent), {
    accepts: (percent) => percent >= 0 && percent < 100,
    wanted: "a percentage from 0 to below 100",
    inPercent: true,
  });
  const limit = useNumberEntry(String(options.timeLimitSeconds ?? ""), {
    accepts: (seconds) => seconds > 0,
    wanted: "a number of seconds above 0",
    mayBeBlank: true,
  });
  const save = (change: Partial<SolveOptions>) => void session.setOptions(change);
  return (
    <Section title="Solving">
      {warnings.map(({ message }) => (
        <Notice key={message} intent="warning">
          {message}
        </Notice>
      ))}
      <NumberField
        label="Gap"
        unit="%"
        hint="A portfolio counts as proved best once no other can beat it by more than this."
        entry={gap}
        onCommit={() => gap.value !== gapPercent && save({ gap: Number((gap.value! / 100).toPrecision(12)) })}
      />
      <NumberField
        label="Time limit"
        unit="seconds"
        hint="For each solve and each question. Leave it blank for no limit."
        entry={limit}
        onCommit={() => limit.value !== options.timeLimitSeconds && save({ timeLimitSeconds: limit.value })}
      />
      <Field label="Method" hint="Given time, all three reach an equally good answer.">
        <RadioGroup value={options.method} onChange={(_, { value }) => save({ method: value as Method })}>
          {METHODS.map((method) => (
            <Radio key={method} value={method} label={METHOD_LABELS[method]} />
          ))}
        </RadioGroup>
      </Field>
      <Note>{live ? "These are saved with the plan." : "This browser remembers these for the file."}</Note>
    </Section>
  );
}

function Export() {
  const { session } = usePane();
  const hasModel = useSession(({ reading }) => Boolean(reading?.model));
  const isRunning = useSession(({ task }) => task?.kind === "exporting");
  const exportMps = async () => {
    const mps = await session.exportMps();
    if (mps !== null) download("capbud-model.mps", mps);
  };
  return (
    <Section title="Export for another solver">
      <Prose>For an audit, or for a model that outgrows a browser: the same problem as an MPS file.</Prose>
      <Row>
        <ActionButton disabled={!hasModel} isRunning={isRunning} onClick={exportMps}>
          Export MPS
        </ActionButton>
      </Row>
      {!hasModel && <Note>There is no model to export yet: see the Read step.</Note>}
    </Section>
  );
}
