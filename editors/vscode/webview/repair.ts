// The page of "Fix All Conflicts".
import type { Repair } from "../src/messages";
import { button, element, host, part } from "./host";
import { diffBlock, heading, witnessList } from "./preview";

function counted(count: number, noun: string): string {
  return `${String(count)} ${noun}${count === 1 ? "" : "s"}`;
}

function leftItem({ message, notes = [] }: Repair["remaining"][number]): HTMLElement {
  const reasons = notes.flatMap((note) => /^left: (.*)/s.exec(note)?.[1] ?? []);
  return element(
    "li",
    "",
    message,
    ...reasons.map((why) => element("span", "reason", `Why: ${why}`)),
  );
}

function show({ steps, left, remaining, diff }: Repair): void {
  const canApply = steps.length > 0;
  const cancel = button(canApply ? "Cancel" : "Close", () => host.postMessage({ kind: "cancel" }));
  cancel.className = "secondary";
  const apply = canApply ? [button("Apply", () => host.postMessage({ kind: "apply" }))] : [];
  const stepItems = steps.map((step) => element("li", "", ...heading(step), ...witnessList(step)));
  const section = (title: string, body: HTMLElement) =>
    body.textContent ? [element("h2", "", title), body] : [];
  part("view", HTMLElement).replaceChildren(
    element("h1", "", `${counted(steps.length, "step")}; ${counted(left, "conflict")} left`),
    element("div", "controls", ...apply, cancel),
    ...section("Steps", element("ol", "steps", ...stepItems)),
    ...section("Left", element("ul", "left", ...remaining.map(leftItem))),
    ...section("Changes", diffBlock(diff)),
  );
}

window.addEventListener("message", ({ data }: MessageEvent<Repair>) => show(data));
host.postMessage({ kind: "ready" });
