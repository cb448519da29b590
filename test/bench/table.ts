export const figure = (value, digits = 2) =>
  typeof value === "number" ? String(Number(value.toPrecision(digits))) : "";
const printRow = (cells) => console.log(`| ${cells.join(" | ")} |`);

function cellOf(result) {
  if (!result || result.error) return result?.error ?? "";
  if (result.proved) return result.seconds === 0 ? "under 0.01" : figure(result.seconds);
  if (!Number.isFinite(result.gap)) return "cut off";
  const gaps = [...(result.early ?? []), result].map(({ gap }) => (gap === null ? "none" : `${figure(100 * gap)}%`));
  return `gap ${gaps.join(", ")}`;
}

/** One row for each case, as Markdown, and then how `auto` compares with each rival on each kind of case. */
export class ResultTable {
  private readonly ratios = new Map();

  constructor(private readonly methods) {
    const headings = ["Case", ...methods, "Comparison", "MB"];
    printRow(headings);
    printRow(headings.map(() => "---"));
  }

  add(name, results, limitSeconds) {
    const { auto, ...rivals } = results;
    printRow([
      name,
      ...this.methods.map((method) => cellOf(results[method])),
      cellOf(auto?.comparison),
      auto?.megabytes?.toFixed(0) ?? "",
    ]);
    for (const [method, rival] of Object.entries(rivals)) {
      if (!auto?.seconds || !rival || (rival.error && !rival.overran)) continue;
      const key = `${name.split("/")[0]}: auto over ${method}`;
      this.ratios.set(key, [
        ...(this.ratios.get(key) ?? []),
        counted(auto, limitSeconds) / counted(rival, limitSeconds),
      ]);
    }
  }

  summarise() {
    console.log("\nCounting a run that was cut off as its limit:");
    for (const [key, list] of this.ratios) {
      const mean = Math.exp(list.reduce((sum, ratio) => sum + Math.log(ratio), 0) / list.length);
      console.log(
        `${key}: geometric mean ${figure(mean)}, worst ${figure(Math.max(...list))}, of ${list.length} cases`,
      );
    }
  }
}

/** SCIP gives its time in hundredths of a second. */
function counted({ proved, seconds }, limitSeconds) {
  return proved ? Math.min(seconds || 0.005, limitSeconds) : limitSeconds;
}
