import type { InputName } from "../inputs/inputs";

/** A pattern that matches any one of these, from end to end. */
function anyOf(...patterns: string[]): RegExp {
  return new RegExp(`^(?:${patterns.join("|")})$`);
}

export const NPV_WORDS =
  "(?:(?:[er] ?)?npv|npsv|emv|net present (?:social )?(?:value|worth)|net pv|discounted net (?:value|benefit)|kapitalwert|van|vpn|vpl|ncw|nettonuvärde|netto contante waarde|valeur actuelle nette|valor actual neto)";
const CENTRAL =
  "(?:base(?: case)?|(?:most )?likely|median|mid(?:dle)?(?: case)?|central|best estimate|p50|50th percentile)";

const BUDGET =
  "(?:(?:capital|capex|investment|spending|spend|funding|cash|cost|affordability|capital rationing) )?(?:budgets?|caps?|limits?|ceiling|envelope|allowance|allocation)(?: (?:limit|cap|available|constraint|amount))?";

const DELAY = anyOf(
  "(?:(?:max(?:imum)?|most|longest|allowed|permitted|can|may) )?(?:delays?|slip(?:page)?|defer(?:ral|ment)?)(?: (?:allowed|permitted|limit|max|by))?",
);

const WHEN = "(?: (?:year|date|period|quarter|fy))?";
const START = `(?:(?:possible|allowed|permitted) )?start${WHEN}`;
/** Each may head a column, or caption one value for all the projects. */
const TIMING = {
  Delays: DELAY,
  EarliestStart: anyOf(
    `(?:earliest|early|soonest) ${START}`,
    `earliest${WHEN}|(?:start )?(?:not before|no earlier than)|(?:can |may )?start from|cannot start before`,
  ),
  LatestStart: anyOf(
    `(?:latest|late|last) ${START}`,
    "latest (?:year|period)|(?:must )?(?:start|begin) (?:by|no later than|not after)|start deadline",
  ),
  DelayCost: anyOf(
    "(?:annual )?(?:cost of (?:delay|deferral)|(?:delay|deferral) (?:cost|penalty))(?: (?:per|a|each) \\w+)?",
  ),
};

/** Such as "Low", "NPV low case" or "Worst-case NPV". */
function npvCase(words: string): RegExp {
  const which = `(?:${words})(?: (?:case|estimate|scenario))?(?: p[19]0)?`;
  return anyOf(`(?:(?:${NPV_WORDS}|value|score|amount) )?${which}`, `${which} (?:${NPV_WORDS}|value|score)`);
}

const SO_FAR = "(?:to date|so far|ytd|year to date)";
const CHANCE = "(?:chance|probability|prob|likelihood|p)";
const COST_SPREAD = anyOf(
  "(?:cost|capex|outlay) (?:spread|uncertainty|risk|variability|volatility|cv|sd|std ?dev|standard deviation)",
  "(?:cost )?overrun (?:spread|risk|sd)",
);

/** Each matches the whole of a column's header, in the words that `plainWords` leaves of it. */
export const HEADERS: Partial<Record<InputName, RegExp>> = {
  Projects: anyOf(
    "(?:project|initiative|investment|proposal|candidate|scheme|opportunity|item|alternative|option)s?(?: (?:name|title|id|code|ref|no|number))?",
    "name|title|id|code|ref|no|number",
    "(?:projekt|projet|proyecto|progetto|projeto)(?: ?name|naam|namn)?|vorhaben|bezeichnung|maßnahme|opération|actuación|zadanie|nazwa(?: zadania| projektu)?|nr",
  ),
  NPV: anyOf(
    `(?:(?:project|total|yr|year|expected|estimated|est|forecast|mean|average|risk adjusted|(?:un)?risked|(?:after|post|pre) tax|${CENTRAL}) )*${NPV_WORDS}(?: (?:at|wacc|cost of capital|prices|net of (?:capex|costs?)|of project|value|estimate|expected|mean|total|(?:after|post|pre) tax|${CENTRAL}))*`,
    `${CENTRAL}(?: value| estimate)?`,
    "(?:(?:net|expected|project|business) )*(?:value|benefits?|profit|payoff|gain|return)",
  ),
  // A "Risk score" or a "Priority" may be better low, so neither is here.
  Score: anyOf(
    "(?:(?:weighted|total|overall|final|composite|combined|project|benefits?|merit|evaluation|assessment|strategic) )*(?:scores?|points|votes)(?: total)?",
    "(?:number|no) of votes",
  ),
  Minimise: anyOf("(?:amount )?(?:to )?minimi[sz]e"),
  CashFlows: anyOf("(?:(?:net|free|project|annual|after tax|expected) )*(?:cash ?flows?|n?cf|fcf)"),
  Inflows: anyOf("(?:(?:net|annual|cash|expected) )*(?:inflows?|receipts?|savings?|income)", "cash in"),
  Outlays: anyOf(
    "(?:(?:initial|up ?front|capital|project|estimated|est|required|planned|cash|investment|total) )*(?:costs?|capex|outlays?|investments?|invest|spend(?:ing)?|expenditures?|outflows?|expenses?|capital)(?: (?:required|requirements?|needed|amount|estimate))?",
    "(?:funding|funds|budget|amount|cash|grant|loan) (?:request(?:ed)?|required|needed|sought)|cash out|(?:request(?:ed)?|bid) amount",
    "(?:one off )?(?:capital )?cost(?: (?:inc|ex)\\w* vat)?",
    "(?:pv|present value) of (?:costs?|outlays?)|initial cash ?flow|purchase price",
    "(?:investitions)?kosten|investition(?:ssumme)?|(?:anschaffungs)?auszahlung|coût|investissement|coste|costo|custo|inversión|investimento|investering|kostnad|koszt|nakłady",
  ),
  Mandatory: anyOf(
    "(?:is )?(?:mandatory|mandated|compulsory|obligatory|statutory|non ?discretionary|required|(?:contractually |already )?committed|forced?(?: in)?|must(?: (?:do|have|fund|include|be (?:done|funded)))?)(?: project| flag)?",
  ),
  RuledOut: anyOf("ruled out|excluded|never fund|do not fund"),
  Options: anyOf(
    "(?:options?|alternatives?)(?: (?:set|group|of|for))?",
    "(?:mutually )?exclusi(?:ve|on|vity)(?: (?:set|group))?|mutex(?: group)?|either or",
  ),
  Requires: anyOf(
    "(?:depends|dependent|contingent|conditional) (?:up)?on(?: projects?)?",
    "dependenc(?:y|ies)|pre ?requisites?|predecessors?|(?:requires|needs)(?: projects?)?",
  ),
  // Where starts can move, a header that is in both lists has two readings, unless it names a predecessor.
  After: anyOf(
    "(?:(?:must )?(?:starts?|comes?) )?after(?: projects?)?|follows|preceded by|dependenc(?:y|ies)|pre ?requisites?|predecessors?",
  ),
  Eligible: anyOf("eligible (?:funds?|funding|sources?|for)|(?:funding|fund) (?:sources?|eligibility)"),
  Excludes: anyOf("(?:(?:mutually )?exclusive|conflicts?|incompatible|not) with|excludes|alternative to"),
  Groups: anyOf(
    "(?:project |business |asset )?(?:groups?|division|region|department|dept|category|unit|area|sector|segment|site|country|programme|program|type|class|sponsor|bu)",
  ),
  ResourceUse: anyOf(
    "(?:resources?|staff|ftes?|head ?count|labou?r|manpower|engineers|people|workers|(?:(?:labou?r|staff|man|person|engineering) )?hours)(?: (?:use|used|required|needed))?",
  ),
  ...TIMING,
  // Oil companies call the low case P90. The reader swaps two columns whose values show that.
  NPVLow: npvCase("low|lower|worst|pessimistic|downside|p10|10th percentile"),
  NPVHigh: npvCase("high|upper|best|optimistic|upside|p90|90th percentile"),
  StdDevs: anyOf(
    `(?:${NPV_WORDS} )?(?:standard deviations?|std? ?devs?|std deviation|std|sd|s d|sigma|σ)(?: (?:of )?${NPV_WORDS})?`,
  ),
  SuccessChance: anyOf(
    `${CHANCE} (?:of )?(?:technical )?success`,
    `success(?: (?:${CHANCE}|rate))?`,
    "pos|ptr?s|g?cos|pg",
  ),
  FailureNPV: anyOf(
    `(?:${NPV_WORDS}|value) (?:(?:on|if|of|given|at) )?(?:it )?(?:failure|fail(?:s|ed)?|unsuccessful)`,
    `fail(?:ure)?(?: case)? (?:${NPV_WORDS}|value)`,
  ),
  CostSpread: COST_SPREAD,
  Approved: anyOf("(?:board |already )?approved(?: plan)?|in (?:the )?(?:approved|current) plan|plan in force"),
  ApprovedStarts: anyOf(`(?:approved|baseline) starts?${WHEN}`),
  Spent: anyOf(
    `(?:already )?spent(?: already| this year)?|(?:(?:amount|actual|capex) )?(?:spent|spend|actuals?|expenditure) ${SO_FAR}`,
    "ytd (?:spent|spend|actuals?)",
  ),
  Means: anyOf("means?(?: returns?)?"),
  Skewness: anyOf("skew(?:ness)?"),
  Selection: anyOf("select(?:ed|ion)?|chosen|choose|fund(?:ed)?|decision|do ?it"),
  // A plain "Start" is likely to be the analyst's own date, which a solve must not overwrite.
  Starts: anyOf("(?:chosen|selected|optimal|best) starts?"),
};

/** Likewise for the caption beside or above cells that are not a column of the table. */
export const CAPTIONS: Partial<Record<InputName, RegExp>> = {
  DiscountRate: anyOf(
    "(?:(?:annual|real|nominal) )?(?:discount|hurdle)(?: rate)?(?: r)?",
    "wacc|marr|rate|(?:weighted average |opportunity )?cost of capital|required (?:rate of )?return",
  ),
  Terms: anyOf("terms|synerg(?:y|ies)|interactions?"),
  Budgets: anyOf(
    `(?:(?:available|max(?:imum)?|approved|portfolio) )?${BUDGET}`,
    "(?:(?:capital|funds?|funding|cash|capex|amount|investment|net) )?available(?: (?:capital|funds|funding|cash|capex|to (?:spend|invest|award)|for (?:bids|projects)))?",
    "max(?:imum)? (?:spend(?:ing)?|investment|capex|outlay|cost)|(?:total )?fund(?:s|ing)|capital (?:constraint|ration(?:ing)?)",
    "(?:investitions|investerings)budget|(?:verfügbares|beschikbaar) budget|(?:budget|presupuesto|enveloppe) disponible|presupuesto|enveloppe|budżet|orçamento",
  ),
  PeriodBudget: anyOf(
    `(?:annual|yearly|quarterly|monthly|period) ${BUDGET}`,
    `${BUDGET} (?:per|each|a|every|in each|in any) (?:period|year|annum|quarter|month)`,
  ),
  TotalBudget: anyOf(
    `(?:total|overall|programme|program|lifetime) (?:portfolio |programme |year )?(?:${BUDGET}|(?:capital |funds )?available)`,
    `(?:total |overall )?(?:two|three|four|five|six|seven|ten|multi) year ${BUDGET}`,
    `${BUDGET} (?:total|overall|in total|(?:for |over )?all (?:years|periods))`,
  ),
  GroupLimits: anyOf("group limits|limits by group|quotas"),
  Rules: anyOf("rules"),
  ResourceLimits: anyOf(
    "(?:resources?|staff|ftes?|head ?count|labou?r|manpower|engineers|hours) (?:limits?|caps?|available|capacity)",
  ),
  ...TIMING,
  CarryOver: anyOf(
    "(?:carry|roll) ?(?:over|forward)(?: interest)?(?: rate)?",
    "interest on (?:unspent|unused|carried)(?: (?:budget|funds|money))?|lending rate",
  ),
  // A "Cost of debt" or a "Loan rate" may only be a part of the discount rate, and allow no borrowing.
  BorrowingRate: anyOf("borrowing(?: interest)? rate|borrowing interest|interest(?: rate)? on borrowing"),
  BorrowingLimit: anyOf("(?:borrowing|debt|overdraft) (?:limit|cap|ceiling)|max(?:imum)? (?:borrowing|debt)"),
  Reinvest: anyOf(
    "re ?invest(?:ment)?(?: (?:of )?(?:returns|inflows|savings|cash flows|share))?",
    "(?:share of )?(?:returns|inflows|savings) (?:are )?re ?invested",
  ),
  Correlation: anyOf("(?:(?:overall|npv|project) )?correlation(?: (?:overall|between projects))?"),
  GroupCorrelation: anyOf("(?:within )?group correlation", "correlation (?:with)?in (?:a |each )?groups?"),
  RiskTolerance: anyOf("risk tolerance(?: r)?"),
  DownsideFloor: anyOf("(?:downside|npv|cvar) floor", "min(?:imum)? cvar"),
  DownsideShare: anyOf("(?:downside|tail|worst) share"),
  CostSpread: COST_SPREAD,
  CostCorrelation: anyOf("(?:cost|overrun) correlation", "correlation (?:of|between) (?:costs|overruns)"),
  BudgetConfidence: anyOf("budget confidence(?: level)?"),
  MostChanges: anyOf("(?:most|max(?:imum)?) (?:number of )?changes(?: allowed)?|changes allowed|limit on changes"),
  BudgetLevels: anyOf("budget (?:level|scenario|factor)s?"),
  Trials: anyOf("(?:number of )?trials"),
  Seed: anyOf("(?:random )?seed"),
};
