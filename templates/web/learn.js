// The Learn tab: one solution or two, revealed a step at a time, with values read off the diagrams.
import { across, byId, element, work } from "./common.js";

let shown = 0;
let readings = [];
let latest = 0;

// Shows the first `count` steps of a solution, and its answers only once they are all shown.
export function reveal(page, count) {
  const steps = [...page.querySelectorAll("section.step")];
  steps.forEach((step, index) => { step.hidden = index >= count; });
  for (const summary of page.querySelectorAll(".summary")) summary.hidden = count < steps.length;
  return steps;
}

function update() {
  const steps = [...byId("panes").children].map((pane) => reveal(pane, shown));
  const done = steps.every((own) => shown >= own.length);
  byId("stepping").hidden = done;
  byId("probe").hidden = !readings.length || !byId("panes").querySelector("section:not([hidden]) .along");
  return steps[0]?.[shown - 1];
}

function read(index) {
  byId("station").value = index;
  byId("reading").textContent = readings[byId("station").value];
  byId("station").ariaValueText = byId("reading").textContent;
}

export async function learn(text, methods, width) {
  const mine = ++latest;
  byId("panes").replaceChildren();
  update();
  const replies = await Promise.all(methods.map((method) => work("solve", { text, method })));
  if (mine !== latest || replies.includes(null)) return;
  byId("panes").replaceChildren(...replies.map((reply) => element("div", { className: "pane", innerHTML: reply.html })));
  [shown, readings] = [0, replies[0].readings];
  byId("station").max = readings.length - 1;
  read(0);
  for (const svg of byId("panes").querySelectorAll(".along .drawing")) {
    svg.onpointermove = (event) => readings.length && read(Math.round((across(svg, event) / width) * (readings.length - 1)));
  }
  update();
}

function advance(count) {
  shown = count;
  const step = update();
  if (!step) return;
  step.scrollIntoView({ block: "nearest" });
  if (byId("stepping").hidden) Object.assign(step, { tabIndex: -1 }).focus();
}

byId("next-step").onclick = () => advance(shown + 1);
byId("all-steps").onclick = () => advance(Infinity);
byId("station").oninput = (event) => read(event.target.value);
