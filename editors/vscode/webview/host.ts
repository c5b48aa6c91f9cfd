import type { Controls, FromPanel, FromRepair } from "../src/messages";

declare function acquireVsCodeApi(): {
  postMessage(message: FromPanel | FromRepair): void;
  getState(): Controls | undefined;
  setState(state: Controls): void;
};

export const host = acquireVsCodeApi();

/** An element of the page's frame. */
export function part<Type extends HTMLElement>(id: string, type: new () => Type): Type {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no #${id}`);
  return found;
}

/** Strings become text, so nothing from a grammar is ever read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

export function button(label: string, onClick: () => void): HTMLButtonElement {
  const made = element("button", "", label);
  made.addEventListener("click", onClick);
  return made;
}
