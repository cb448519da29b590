import { join } from "node:path";
import axe from "axe-core";

/** Checks one state of the page. With CAPBUD_SCREENSHOTS set to a folder, it also saves a picture of all of it. */
export async function inspect(page, name) {
  const size = page.viewportSize();
  const hidden = await page.locator("main").evaluate((main) => main.scrollHeight - main.clientHeight);
  await page.setViewportSize({ ...size, height: size.height + hidden });
  await page.mouse.move(0, 0);
  await page.evaluate(axe.source);
  const found = await page.evaluate(async () => {
    const ending = document.getAnimations().filter(({ effect }) => effect.getTiming().iterations < Infinity);
    await Promise.allSettled(ending.map(({ finished }) => finished));
    // Fluent's invisible focus bumpers are hidden from screen readers on purpose.
    const { violations } = await window.axe.run({ exclude: "[data-tabster-dummy]" });
    const tooWide = [...document.querySelectorAll("html, main, header")].filter(
      (box) => box.scrollWidth > box.clientWidth,
    );
    const clashes = [...document.querySelectorAll("[role=img] svg")].flatMap((chart) => {
      const frame = chart.getBoundingClientRect();
      const labels = [...chart.querySelectorAll("text")].map((text) => ({ text, box: text.getBoundingClientRect() }));
      const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
      return labels.filter(
        ({ box }, k) =>
          box.left < frame.left - 1 ||
          box.right > frame.right + 1 ||
          labels.slice(0, k).some((other) => overlap(box, other.box)),
      );
    });
    return [
      ...clashes.map(({ text }) => `The label ${text.textContent} is cut off, or lies over another`),
      ...violations.flatMap(({ id, nodes }) =>
        nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
      ),
      ...tooWide.map(({ tagName }) => `${tagName} scrolls sideways`),
    ];
  });
  if (process.env.CAPBUD_SCREENSHOTS)
    await page.screenshot({ path: join(process.env.CAPBUD_SCREENSHOTS, `${name}.png`) });
  await page.setViewportSize(size);
  expect({ name, found }).toEqual({ name, found: [] });
}

/** Checks a state in the light theme and in the dark, in Excel or outside it. */
export async function inspectBoth(page, name) {
  for (const colorScheme of ["dark", "light"]) {
    await page.emulateMedia({ colorScheme });
    await page.evaluate((isDarkTheme) => {
      if (!window.Office?.context?.officeTheme) return;
      const context = Object.create(Office.context, { officeTheme: { value: { isDarkTheme } } });
      window.Office = Object.create(Office, { context: { value: context } });
      // Excel raises no event for a new theme: the pane looks when it gets the focus.
      dispatchEvent(new Event("focus"));
    }, colorScheme === "dark");
    await page.locator(`#root > div[style*="color-scheme: ${colorScheme}"]`).waitFor();
    await inspect(page, `${colorScheme}-${name}`);
  }
}
