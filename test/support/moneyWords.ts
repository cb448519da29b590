/** Words that only an NPV's results may use, with what stands around them. Costs and budgets are money in any plan. */
export const OF_MONEY =
  /.{0,60}\b(?:NPVs?|money|loss(?:es)?|returns?|profits?|premium|worth|would cost|at no cost|wins a sum)\b.{0,60}/gi;
