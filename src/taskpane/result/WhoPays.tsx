import { useMemo } from "react";
import type { Portfolio } from "../../model/model";
import {
  describeContributions,
  describeDebt,
  describePayer,
  describeRest,
  fundingOf,
  periodNames,
} from "../../report/story/funding";
import type { Payer } from "../../report/story/funding";
import { capitalised } from "../../report/story/voice";
import type { Voice } from "../../report/story/voice";
import { Bar } from "../charts/Bar";
import { Disclosure } from "../parts/Disclosure";
import { FigureTable } from "../parts/FigureTable";
import { LongList } from "../parts/LongList";
import { Note, Prose, Section, Stack } from "../parts/layout";

/** The statement of sources and uses: a line for each source, with its periods and the projects folded away. */
export function WhoPays({ voice, portfolio }: { voice: Voice; portfolio: Portfolio }) {
  const { model, cost } = voice;
  const funding = useMemo(() => fundingOf(model, portfolio), [model, portfolio]);
  const hasFunds = funding.payers.some(({ fund }) => fund !== null);
  const [debt, periods] = [describeDebt(voice, funding), periodNames(model).map(capitalised)];
  if (!hasFunds && !debt) return null;
  const projects = describeContributions(voice, funding);
  const rest = describeRest(funding);
  return (
    <Section minor title={hasFunds ? "Who pays" : "Borrowing"}>
      <Stack tight>
        {hasFunds && (
          <LongList label="Sources" items={funding.payers} render={(payer) => <Source voice={voice} payer={payer} />} />
        )}
        {debt && <Prose>{debt}</Prose>}
        {funding.budget.some((account) => account.debt > 0) && (
          <FigureTable
            label="Debt, interest and cash"
            header={["Period", "Interest", "Owed at end", "Cash left"]}
            rows={funding.budget.map(({ interest, debt, left }, t) => [
              periods[t],
              ...[interest, debt, left].map((amount) => cost(amount)),
            ])}
          />
        )}
        {hasFunds && periods.length > 1 && (
          <Disclosure quiet title="Each source by period">
            {funding.payers.map((payer, k) => (
              <ByPeriod key={k} voice={voice} payer={payer} periods={periods} />
            ))}
          </Disclosure>
        )}
        {projects.length > 0 && (
          <Disclosure quiet title="Who pays for each project">
            <LongList
              label="Who pays for each project"
              items={projects}
              render={({ project, parts }) => (
                <>
                  {project}
                  {parts.map((part, k) => (
                    <Note key={k}>{part}</Note>
                  ))}
                </>
              )}
            />
            {rest && <Note>{rest}</Note>}
          </Disclosure>
        )}
      </Stack>
    </Section>
  );
}

function Source({ voice, payer }: { voice: Voice; payer: Payer }) {
  const { label, paid, unspent } = payer;
  const { standing, details } = describePayer(voice, payer);
  return (
    <>
      <Bar label={label} value={standing} share={paid + unspent > 0 ? paid / (paid + unspent) : null} />
      <Note>{capitalised(details.join("; "))}</Note>
    </>
  );
}

function ByPeriod({ voice: { cost }, payer, periods }: { voice: Voice; payer: Payer; periods: string[] }) {
  return (
    <FigureTable
      label={`${payer.label} by period`}
      header={[payer.label, "Has", "Pays", "Left"]}
      rows={payer.accounts.map(({ paid, left }, t) => [
        periods[t],
        ...[paid + left, paid, left].map((amount) => cost(amount)),
      ])}
    />
  );
}
