import { readFileSync } from "node:fs";
import { join } from "node:path";

const manifest = readFileSync(join(__dirname, "../../manifest.xml"), "utf8");

/** The stand-in offers no more than the manifest asks for, besides what every Excel with those sets has. */
export const REQUIREMENT_SETS = {
  ...Object.fromEntries([...manifest.matchAll(/<Set Name="(\w+)" MinVersion="([\d.]+)"/g)].map((set) => set.slice(1))),
  CustomFunctions: "1.7",
  CustomFunctionsRuntime: "1.3",
  DelayForCellEdit: "1.1",
  DialogApi: "1.1",
};

/** The ribbon button with this label. One that only opens the pane has no function. */
export function ribbonButton(label: string) {
  const resid = new RegExp(`<bt:String id="([^"]+)" DefaultValue="${label}"`).exec(manifest)?.[1];
  const control = manifest.match(/<Control .*?<\/Control>/gs).find((xml) => xml.includes(`<Label resid="${resid}"`));
  if (!control) throw new Error(`The manifest has no button labelled "${label}".`);
  return { id: / id="([^"]+)"/.exec(control)[1], functionName: /<FunctionName>(\w+)</.exec(control)?.[1] };
}
