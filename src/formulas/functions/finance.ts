import { each, entriesOf, firstUnreadable, toGrid } from "../grid";
import type { FunctionTable, SheetFunction } from "../grid";
import { divide, isNumeric, liftNumbers, multiply, sum } from "../linear";
import { isSwitch, unreadable } from "../scalar";
import type { Scalar } from "../scalar";
import { numbersIn } from "./sums";

function discounted(name: string, flow: Scalar, rate: Scalar, periods: Scalar): Scalar {
  return divide(
    flow,
    liftNumbers(name, [rate, periods], (r, t) => (1 + r) ** t),
  );
}

/** Blanks and text take no period, and the first flow is a period away. */
const npv: SheetFunction = ([rate, ...args], scope) => {
  const flows = numbersIn(args).filter((flow) => flow !== null);
  if (flows.some((flow) => isSwitch(flow) && !isNumeric(flow))) {
    return unreadable("takes the NPV of cells that are numbers only for some decisions. Make them give 0, not text.");
  }
  return each(scope, [rate], ([r]) => sum(flows.map((flow, t) => discounted("NPV", flow, r, t + 1))));
};

const datedNpv: SheetFunction = (args, scope) => {
  const [flows, dates] = args.slice(1).map((arg) => entriesOf(toGrid(arg)));
  if (flows.length !== dates.length) return firstUnreadable(args) ?? { error: "#NUM!" };
  const years = dates.map((date) =>
    liftNumbers("XNPV", [date, dates[0]], (a, b) => (Math.trunc(a) - Math.trunc(b)) / 365),
  );
  return each(scope, [args[0]], ([rate]) => sum(flows.map((flow, k) => discounted("XNPV", flow, rate, years[k]))));
};

/** PV, FV and PMT each solve pv·growth + pmt·annuity + fv = 0 for one of its amounts, given the other two. */
function annuity(name: string, weights: (growth: number, annuity: number) => [number, number]): SheetFunction {
  return ([rate, periods, first, second, type], scope) =>
    each(scope, [rate, periods, type, first, second], ([r, n, early, ...amounts]) => {
      const weight = (k: number) =>
        liftNumbers(name, [r, n, early], (r, n, early) => {
          const growth = (1 + r) ** n;
          return -weights(growth, r === 0 ? n : ((early ? 1 + r : 1) * (growth - 1)) / r)[k];
        });
      return sum(amounts.map((amount, k) => multiply(amount, weight(k))));
    });
}

export const FINANCE: FunctionTable = {
  NPV: [2, npv],
  XNPV: [3, datedNpv],
  PV: [3, annuity("PV", (growth, annuity) => [annuity / growth, 1 / growth])],
  FV: [3, annuity("FV", (growth, annuity) => [annuity, growth])],
  PMT: [3, annuity("PMT", (growth, annuity) => [growth / annuity, 1 / annuity])],
};
