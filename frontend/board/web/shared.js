// What all parts of the board use. Users' text reaches the page only as text, or in markup that shopc has made.

/** The number of the plan that the page shows, and whether a bar is held, so that it must not be replaced. */
export const shown = { plan: 0, isHeld: false };

/** @type {(selector: string, within?: ParentNode) => HTMLElement} */
export const find = (selector, within = document) => /** @type {HTMLElement} */ (within.querySelector(selector));

/** @type {(selector: string, within?: ParentNode) => HTMLElement[]} */
export const all = (selector, within = document) => Array.from(within.querySelectorAll(selector));

/** @type {(event: Event, selector: string) => HTMLElement | null} */
export const around = (event, selector) => /** @type {HTMLElement} */ (event.target).closest(selector);

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 */
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** @type {(text: string, isRefusal: boolean) => void} */
export function tell(text, isRefusal) {
  find("#news").textContent = text;
  find("#news").classList.toggle("refusal", isRefusal);
}

/**
 * Throws what shopc says is wrong.
 * @param {string} path
 * @param {RequestInit} [options]
 */
export async function request(path, options) {
  const response = await fetch(path, options);
  if (response.ok) return response;
  const isJson = response.headers.get("Content-Type") === "application/json";
  throw new Error(isJson ? (await response.json()).error : await response.text());
}

/**
 * About the plan that is shown.
 * @type {(action: string, details?: object) => Promise<any>}
 */
export async function ask(action, details = {}) {
  const body = JSON.stringify({ plan: shown.plan, ...details });
  return (await request(action, { method: "POST", body })).json();
}

/** @type {(error: unknown) => void} */
export const refuse = (error) => tell(`Not done: ${error instanceof Error ? error.message : error}`, true);

/**
 * The page then looks at once for what comes of it.
 * @type {(action: string, details?: object) => Promise<unknown>}
 */
export const act = (action, details) =>
  ask(action, details).then(() => document.dispatchEvent(new Event("shopc:asked")), refuse);
