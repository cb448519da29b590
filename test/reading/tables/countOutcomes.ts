import { tally } from "./outcomes";

// Usage: npx tsx test/reading/tables/countOutcomes.ts [COUNT] [FIRST SEED]
const [count = 10_000, firstSeed = 0] = process.argv.slice(2).map(Number);
void tally(firstSeed, count).then((seeds) => {
  for (const [outcome, list] of Object.entries(seeds)) {
    console.log(`${outcome}: ${list.length}`, outcome === "read" ? "" : `(seeds ${list.slice(0, 20).join(", ")})`);
  }
  process.exitCode = Number(seeds.misread.length > 0);
});
