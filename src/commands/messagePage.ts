import { linesOf } from "./messageAddress";

const items = linesOf(location.hash).map((line) => Object.assign(document.createElement("li"), { textContent: line }));
document.querySelector("ul")?.append(...items);
