import { linesOf, toFragment } from "../../src/commands/messageAddress";

test("messages survive the address, whatever they hold and whatever Office adds to it", () => {
  const problems = [
    { message: 'Not a number: "50% & #1 + <b>".', address: "'Año 1'!B2" },
    { message: "Plan!C3 is blank.", address: "Plan!C3" },
  ];
  const { hash } = new URL(`https://localhost/message.html${toFragment(problems)}?_host_Info=Excel`);
  expect(linesOf(hash)).toEqual([`Not a number: "50% & #1 + <b>". ('Año 1'!B2)`, "Plan!C3 is blank."]);
});

test.each(["Short.", "Long. ".repeat(400), "事".repeat(400)])(
  "a long list is cut short, and says so (%#)",
  (message) => {
    const fragment = toFragment(Array(200).fill({ message, address: null }));
    const lines = linesOf(fragment);
    expect(fragment.length).toBeLessThan(1800);
    expect(lines[0].slice(0, 6)).toBe(message.slice(0, 6));
    expect(lines.at(-1)).toBe(`… and ${201 - lines.length} more.`);
  },
);
