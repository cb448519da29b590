import type { DecimalMark } from "./numberText";
import { typedAmount, typedNumber } from "./typedAmount";
import type { AmountStyle, Typed } from "./typedAmount";

/** "+500" is 500 more, "-10%" a tenth less, "90%" nine tenths, and a plain amount takes the old one's place. */
export function changedAmount(
  text: string,
  present: number,
  amountOf: (text: string) => number | null,
  decimalMark?: DecimalMark,
): number | null {
  const [, sign = "", rest = ""] = /^\s*([-+\u2010-\u2015\u2212])?\s*(.*?)\s*$/s.exec(text.normalize("NFKC")) ?? [];
  const isShare = rest.includes("%");
  const size = isShare ? typedNumber(rest, decimalMark).value : amountOf(rest);
  // "(10%)" and "10%-" are an accountant's minus, and no one types two signs.
  if (size === null || !Number.isFinite(size) || (sign !== "" && size < 0)) return null;
  const direction = sign === "+" ? 1 : sign !== "" || size < 0 ? -1 : 0;
  if (direction === 0 && !isShare) return size;
  const step = isShare ? Math.abs(size * present) : Math.abs(size);
  // Binary rounding must not put 90% of 1,100 a hair from 990.
  return Number((direction === 0 ? size * present : present + direction * step).toPrecision(15));
}

/** The same for what is typed in the pane. */
export function typedChange(text: string, present: number, style: AmountStyle): Typed {
  let problem: string | null = null;
  const amountOf = (amount: string) => {
    const typed = typedAmount(amount, style);
    problem = typed.problem;
    return typed.value;
  };
  const value = changedAmount(text, present, amountOf, style.decimalMark);
  return value === null ? { value, problem } : { value, problem: null };
}
