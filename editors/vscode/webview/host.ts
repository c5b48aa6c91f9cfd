import type { Controls, FromPanel } from "../src/messages";

declare function acquireVsCodeApi(): {
  postMessage(message: FromPanel): void;
  getState(): Controls | undefined;
  setState(state: Controls): void;
};

export const host = acquireVsCodeApi();

/** An element of the panel's frame. */
export function part<Type extends HTMLElement>(id: string, type: new () => Type): Type {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`the panel has no #${id}`);
  return element;
}

export function button(label: string, onClick: () => void): HTMLButtonElement {
  const element = document.createElement("button");
  element.textContent = label;
  element.addEventListener("click", onClick);
  return element;
}
