import { Link, makeStyles, tokens } from "@fluentui/react-components";
import { Fragment, useState } from "react";
import { contains } from "../../reading/cells/areas";
import type { NotUsed } from "../../reading/mapping";
import { NOTES_UNREAD } from "../../reading/propose/markup";
import type { Reading } from "../../reading/reading";
import { parseArea } from "../../sheet/address";
import { formatNumber } from "../../sheet/numberFormats";
import { usePane, useSession } from "../paneContext";
import { LongList } from "../parts/LongList";
import { PlaceLink } from "../parts/PlaceLink";
import { CellLink } from "../parts/ProblemList";
import { Card, Note, Prose, Stack } from "../parts/layout";
import { PartLine, PartRoles, keyOfPart } from "./PartLine";
import { useAnswer } from "./useAnswer";

const FIRST_NAMES = 12;
const LONGEST_NAME = 48;

const useStyles = makeStyles({ lead: { fontWeight: tokens.fontWeightSemibold } });

const keyOf = ({ label, address }: NotUsed) => `${address} ${label}`;

/** What the verdict does not speak for. Each name unfolds its cells, and the ways to use it after all. */
export function NotUsedList({ notUsed }: { notUsed: NotUsed[] }) {
  const styles = useStyles();
  const reading = useSession((state) => state.reading);
  const [opened, setOpened] = useState<string | null>(null);
  const [isWhole, setWhole] = useState(false);
  if (notUsed.length === 0) return null;
  const isLong = notUsed.length > FIRST_NAMES + 1;
  const shown = isLong && !isWhole ? notUsed.slice(0, FIRST_NAMES) : notUsed;
  const thing = shown.find((each) => keyOf(each) === opened);
  return (
    <div role="group" aria-label="Not used">
      <Stack>
        <Prose>
          <span className={styles.lead}>Not used: </span>
          {shown.map((each, k) => (
            <Fragment key={k}>
              {k > 0 && " · "}
              <Link
                inline
                as="span"
                aria-expanded={each === thing}
                onClick={() => setOpened(each === thing ? null : keyOf(each))}
              >
                {each.label.length > LONGEST_NAME ? `${each.label.slice(0, LONGEST_NAME)}…` : each.label}
              </Link>
            </Fragment>
          ))}
          {isLong && " · "}
          {isLong && (
            <Link inline as="span" onClick={() => setWhole(!isWhole)}>
              {isWhole ? "show fewer" : `and ${formatNumber(notUsed.length - FIRST_NAMES)} more`}
            </Link>
          )}
        </Prose>
        {thing && reading && (
          <Card key={opened}>
            <Stack>
              <span className={styles.lead}>{thing.label}</span>
              <WaysToUse {...thing} reading={reading} />
            </Stack>
          </Card>
        )}
      </Stack>
    </div>
  );
}

function WaysToUse({ label, address, reading }: NotUsed & { reading: Reading }) {
  const { session } = usePane();
  const answer = useAnswer();
  if (label === NOTES_UNREAD)
    return <Note>If a note states a condition, type it in a cell, or open the saved file in a browser.</Note>;
  const area = parseArea(address);
  const within = reading.table?.parts().filter((part) => area && contains(area, part.area)) ?? [];
  // A comment or a colour shares its cells with whatever is in them.
  const alike = within.filter((part) => area && contains(part.area, area));
  const own = alike.find((part) => part.label === label) ?? alike.at(0);
  if (own) {
    return (
      <>
        {own.glimpse && <Note>{own.glimpse}</Note>}
        <PartRoles part={own} reading={reading} onChoose={(choices) => answer(() => session.choose(choices))} />
      </>
    );
  }
  return (
    <>
      <Note>
        <CellLink address={address} />
      </Note>
      {within.length > 0 ? (
        <LongList
          label="Its cells"
          items={within}
          keyOf={keyOfPart}
          render={(part) => <PartLine part={part} reading={reading} />}
        />
      ) : (
        <Note>
          To use some of its cells, give them to an input under <PlaceLink to="All inputs" />.
        </Note>
      )}
    </>
  );
}
