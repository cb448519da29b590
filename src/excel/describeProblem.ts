import type { Problem } from "../workbook/port";

export function describeProblem({ message, address }: Problem): string {
  return address === null || message.includes(address) ? message : `${message} (${address})`;
}
