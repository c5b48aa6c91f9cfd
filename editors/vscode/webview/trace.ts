import { button } from "./host";

/** Puts controls above a trace that step through its rows. */
export function addStepper(table: HTMLTableElement): void {
  const rows = [...(table.tBodies[0]?.rows ?? [])];
  const slider = Object.assign(document.createElement("input"), { type: "range", min: "1" });
  slider.max = String(rows.length);
  slider.ariaLabel = "Step";
  const count = document.createElement("output");

  const goTo = (step: number) => {
    slider.valueAsNumber = step;
    const current = slider.valueAsNumber - 1;
    count.textContent = `Step ${slider.value} of ${slider.max}`;
    rows.forEach((row, index) => {
      row.ariaCurrent = index === current ? "step" : null;
      row.classList.toggle("ahead", index > current);
    });
    // Only the table scrolls, so that the buttons stay under the pointer.
    const frame = table.parentElement;
    if (frame) frame.scrollTop = (rows[current]?.offsetTop ?? 0) - frame.clientHeight / 2;
  };

  slider.addEventListener("input", () => goTo(slider.valueAsNumber));
  rows.forEach((row, index) => row.addEventListener("click", () => goTo(index + 1)));
  const controls = Object.assign(document.createElement("div"), { className: "controls" });
  controls.append(
    button("Back", () => goTo(slider.valueAsNumber - 1)),
    button("Step", () => goTo(slider.valueAsNumber + 1)),
    slider,
    count,
  );
  table.parentElement?.before(controls);
  goTo(1);
}
