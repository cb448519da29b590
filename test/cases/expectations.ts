import { isDeepStrictEqual } from "node:util";

const CORE = [
  /^(small|messy|refused|named|tables|limits|solver|plans|money|misread|claims|schedule|funding|replan)\//,
  /^programme\/(utility-40|divisions-200)$/,
  /^public\/(petersen|weing|logos|chance)/,
  /^risk\/(moments-50|industries-30|industries-49|tails-30|stocks-225)$/,
  /^large\/(estimates-50|floor-50|delays-30)$/,
];
const EXIT_STATUSES = { optimal: 0, stopped: 0, open: 0, invalid: 2, infeasible: 3 };
/** The default gap. Published values have fewer digits than ours, so it also covers their rounding. */
const TOLERANCE = 1e-6;

/** The cases that must be proved on every run. */
export function isCore(name) {
  return CORE.some((pattern) => pattern.test(name));
}

/** How the command line's answer falls short of an entry of expected.json. */
export function findMisses(expected, answer, exitStatus, mustProve) {
  if (expected.orAsks && answer.status === "invalid") {
    return [
      ...(exitStatus === 2 ? [] : [`exit status ${exitStatus}`]),
      ...missedMentions({ mentions: expected.orAsks }, answer),
    ];
  }
  const misses = exitStatus === EXIT_STATUSES[expected.status] ? [] : [`exit status ${exitStatus}`];
  const mayStop = expected.status === "open" || (expected.status === "optimal" && !mustProve);
  if (!(mayStop ? ["optimal", "stopped"] : [expected.status]).includes(answer.status)) {
    return [...misses, `expected ${expected.status}`, ...answer.problems.map(({ message }) => message)];
  }
  if (expected.status === "invalid") return [...misses, ...missedMentions(expected, answer)];
  if (expected.status === "infeasible") return [...misses, ...missedConflict(expected, answer)];
  if (expected.never) {
    const isClaimed = answer.status === "optimal" && answer.selected.join("|") === expected.never.join("|");
    return isClaimed ? [...misses, `called ${expected.never.join(", ")} optimal`] : misses;
  }
  return [
    ...misses,
    ...missedValues(expected, answer),
    ...missedReading(expected, answer),
    ...missedPriority(expected, answer),
  ];
}

function missedPriority({ priority: wanted }, { priority }) {
  if (wanted === undefined) return [];
  const isMet = priority?.proved && Math.abs(priority.expected - wanted) <= TOLERANCE * Math.abs(wanted);
  return isMet ? [] : [`the priority list is worth ${priority?.expected}, not a proved ${wanted}`];
}

function missedMentions({ mentions }, { problems }) {
  const told = problems.map(({ message }) => message).join(" ");
  return mentions.filter((mention) => !told.includes(mention)).map((mention) => `does not mention ${mention}`);
}

/** `conflict` reads "rule rows 2, 3 and 4, not row 1". The answer gives sheet rows, so `firstRuleRow` relates them. */
function missedConflict({ conflict, firstRuleRow }, { problems }) {
  const wanted = conflict.split("not")[0].match(/\d+/g).join();
  const found = problems
    .map(({ address }) => Number(/![A-Z]+(\d+)/.exec(address)?.[1]) - firstRuleRow + 1)
    .sort()
    .join();
  return found === wanted ? [] : [`the conflict is rule rows ${found}, not ${wanted}`];
}

function missedReading(
  { warns = [], notUsed: unused = [], verdicts, projects: wanted },
  { warnings, notUsed, sweep, projects },
) {
  const told = (warnings ?? []).map(({ message, address }) => `${message} ${address}`).join(" ");
  const misses = warns.filter((text) => !told.includes(text)).map((text) => `does not warn of ${text}`);
  const listed = (notUsed ?? []).map(({ label, address }) => `${label} ${address}`).join(" ");
  misses.push(...unused.filter((text) => !listed.includes(text)).map((text) => `does not list ${text} as not used`));
  const given = Object.fromEntries(sweep?.projects.map(({ project, verdict }) => [project, verdict]) ?? []);
  if (verdicts && !isDeepStrictEqual(given, verdicts)) misses.push(`the verdicts are ${JSON.stringify(given)}`);
  return wanted && projects.join("|") !== wanted.join("|") ? [...misses, `read ${projects.join(", ")}`] : misses;
}

function missedValues(expected, { status, selected, starts, expectedUtility, upperBound, gap }) {
  const least = expected.atLeast ?? expected.expectedUtility;
  const most = expected.atMost ?? expected.expectedUtility;
  const slack = TOLERANCE * Math.abs(least);
  const shortfall = status === "optimal" ? slack : 0.01 * Math.abs(least);
  return [
    (expectedUtility === null || expectedUtility < least - shortfall) && `below the expected ${least}`,
    expectedUtility > most + slack && `above the expected ${most}`,
    (upperBound === null || upperBound < least - 1e-9 * Math.abs(least)) && `the bound ${upperBound} is not valid`,
    status === "optimal" && !(gap <= TOLERANCE) && `the gap ${gap} is no proof`,
    expected.selected && selected.join("|") !== expected.selected.join("|") && `chose ${selected.join(", ")}`,
    expected.starts && !isDeepStrictEqual(starts, expected.starts) && `starts ${JSON.stringify(starts)}`,
  ].filter(Boolean);
}
