import { NOT_FOUND_YET, bestOf, findingOf } from "./enquiry";
import type { Enquiry } from "./enquiry";
import type { Flips } from "./results";

export function flips(enquiry: Enquiry): Flips {
  const { solver, chosen, gap, clock } = enquiry;
  const findings = Array.from(chosen, () => NOT_FOUND_YET);
  const snapshot = (): Flips => ({
    kind: "flips",
    flips: findings.map((finding) => enquiry.costed(finding)),
    done: findings.filter(({ proved }) => proved).length,
    total: findings.length,
    seconds: clock.seconds,
  });
  for (let project = 0; project < chosen.length && !clock.expired; project++) {
    const known = findings[project].portfolio;
    const answer = solver.answer({
      gap,
      clock,
      starts: known ? [known] : [],
      forced: { project, value: 1 - chosen[project] },
    });
    findings[project] = bestOf(answer);
    for (const found of answer.portfolios) {
      found.portfolio.forEach((y, i) => {
        if (y !== chosen[i] && found.value > (findings[i].expectedUtility ?? -Infinity))
          findings[i] = findingOf(found, findings[i].proved);
      });
    }
    enquiry.report(snapshot);
  }
  return snapshot();
}
