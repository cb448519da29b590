import type { Archive } from "./archive";
import { readXml, unescaped } from "./xml";
import type { XmlListener } from "./xml";

export function cellText(saved: string): string {
  return unescaped(saved).replaceAll("\r\n", "\n");
}

/** Joins the runs of a string, plain or rich. It leaves out the guides to pronunciation that Japanese text carries. */
export class TextRuns implements XmlListener {
  private joined = "";
  private isInRun = false;
  private isInGuide = false;

  open(name: string): void {
    if (name === "rPh") this.isInGuide = true;
    this.isInRun = name === "t" && !this.isInGuide;
  }

  text(text: string): void {
    if (this.isInRun) this.joined += text;
  }

  close(name: string): void {
    if (name === "rPh") this.isInGuide = false;
    this.isInRun = false;
  }

  /** Gives the string so far, and starts the next. */
  take(): string {
    const text = cellText(this.joined);
    this.joined = "";
    return text;
  }
}

export function readSharedStrings(archive: Archive, path: string): string[] {
  const strings: string[] = [];
  const runs = new TextRuns();
  readXml(archive, path, {
    open: (name) => runs.open(name),
    text: (text) => runs.text(text),
    close(name) {
      runs.close(name);
      if (name === "si") strings.push(runs.take());
    },
  });
  return strings;
}
