// Keeps the page in step with shopc, which holds all that there is to know, and passes on what the planner asks.
import { enableDragging } from "./dragging.js";
import { closeJob, refreshJob, showJob } from "./job_panel.js";
import { act, all, around, find, make, refuse, request, shown, tell } from "./shared.js";

/** @typedef {{columns: {key: string, role: string}[], roles: string[], line: string}} Sheet */
/**
 * @typedef {object} State
 * @property {number} plan
 * @property {number} scenario
 * @property {boolean} searching
 * @property {boolean} canUndo
 * @property {boolean} hasEdits
 * @property {boolean} refusal
 * @property {string} news
 * @property {string} errors
 * @property {string} warnings
 * @property {string} now
 * @property {Sheet} sheet
 */

const MILLISECONDS_BETWEEN_LOOKS = { searching: 60, idle: 250 };
// The board has the same style sheet already, and its content policy allows no other.
const OWN_STYLE = /<style>[^]*?<\/style>/;

/** @type {(selector: string) => HTMLInputElement} */
const control = (selector) => /** @type {HTMLInputElement} */ (find(selector));
/**
 * Such a document runs no scripts.
 * @type {(text: string) => Document}
 */
const parsed = (text) => new DOMParser().parseFromString(text.replace(OWN_STYLE, ""), "text/html");

/** Returns what puts the reader back where they were, once the plan has been replaced. */
function rememberPlace() {
  const scrolls = all("main .view").map((view) => {
    const { scrollLeft, scrollTop } = find(".timeline, .wide", view) || view;
    return { id: view.id, scrollLeft, scrollTop };
  });
  const opened = all("main details[open] bdi").map((name) => name.textContent);
  const focused = /** @type {HTMLInputElement} */ (document.activeElement);
  /** @type {(element: HTMLElement) => string} */
  const identity = (element) => {
    const view = element.closest(".view");
    const name = element.dataset.job || element.getAttribute("name") || element.textContent;
    return [view && view.id, element.tagName, name].join();
  };
  const wasFocused = find("main").contains(focused) ? identity(focused) : null;
  return () => {
    for (const name of all("main summary bdi")) {
      if (opened.includes(name.textContent)) /** @type {Element} */ (name.closest("details")).setAttribute("open", "");
    }
    for (const { id, ...scroll } of scrolls) Object.assign(find(`#${id} :is(.timeline, .wide)`) || {}, scroll);
    const same = all("main :is([tabindex], input, a, summary)").find((each) => identity(each) === wasFocused);
    if (same) same.focus({ preventScroll: true });
    if (same instanceof HTMLInputElement && same.type === "search") same.selectionStart = focused.selectionStart;
  };
}

async function drawPlan() {
  const text = await (await request("plan")).text();
  if (shown.isHeld) return;
  const page = parsed(text.slice(text.indexOf("\n") + 1));
  const restorePlace = rememberPlace();
  for (const row of all("#programme [data-job]", page)) row.tabIndex = 0;
  document.title = page.title;
  find("main").replaceWith(find("main", page));
  shown.plan = parseInt(text, 10);
  document.dispatchEvent(new Event("shopc:drawn"));
  restorePlace();
  await refreshJob();
}

async function drawScenario() {
  const table = find("#scenarios", parsed(await (await request("scenario")).text()));
  find("#scenario > div").replaceChildren(...Array.from(table.children));
  find("#scenario").hidden = false;
}

/** @param {Sheet} sheet */
function drawSheet(sheet) {
  const focused = document.activeElement;
  const rows = sheet.columns.map(({ key, role }, place) => {
    const roles = sheet.roles.includes(role) ? sheet.roles : [role, ...sheet.roles];
    const choice = make("select", { id: `role-${place}` }, ...roles.map((each) => new Option(each || "?", each)));
    choice.value = role;
    choice.onchange = () => act("column", { key, role: choice.value });
    return make("tr", {}, make("td", {}, make("label", { htmlFor: choice.id }, key)), make("td", {}, choice));
  });
  find("#columns").hidden = rows.length === 0;
  find("#columns tbody").replaceChildren(...rows);
  find("#line").textContent = sheet.line;
  if (focused && !focused.isConnected && find(`#${focused.id}`)) find(`#${focused.id}`).focus();
}

/** @type {(state: State, hasChanged: (key: keyof State) => boolean) => void} */
function drawTools(state, hasChanged) {
  const activity = state.searching ? "searching" : "";
  if (hasChanged("searching")) {
    Object.assign(find("#activity"), { className: activity, textContent: activity ? "Searching…" : "Ready" });
  }
  control("[data-action=stop]").disabled = !state.searching;
  control("[data-action=undo]").disabled = !state.canUndo;
  control("[data-action=afresh]").disabled = !state.hasEdits;
  if (hasChanged("news") || hasChanged("searching")) tell(state.news, state.refusal);
  if (hasChanged("now")) control("#now input").value = state.now;
  if (hasChanged("sheet")) drawSheet(state.sheet);
  if (hasChanged("errors")) {
    const remark = state.plan > 0 ? "\nThe plan below is the last good one." : "";
    Object.assign(find("#errors"), { hidden: !state.errors, textContent: state.errors.trimEnd() + remark });
  }
  if (hasChanged("warnings")) {
    find("#warnings").hidden = !state.warnings;
    find("#warnings pre").textContent = state.warnings;
  }
}

/**
 * Ends early if the planner asks for something.
 * @type {(milliseconds: number) => Promise<unknown>}
 */
function pause(milliseconds) {
  return new Promise((resume) => {
    document.addEventListener("shopc:asked", resume, { once: true });
    setTimeout(() => resume(document.removeEventListener("shopc:asked", resume)), milliseconds);
  });
}

async function keepInStep() {
  /** @type {Partial<State>} */
  let last = {};
  document.addEventListener("shopc:asked", () => delete last.news);
  for (;;) {
    try {
      /** @type {State} */
      const state = await (await request("state")).json();
      if (state.plan !== shown.plan && !shown.isHeld) await drawPlan();
      if (state.scenario > 0 && state.scenario !== last.scenario) await drawScenario();
      if (state.scenario === 0) find("#scenario").hidden = true;
      drawTools(state, (key) => JSON.stringify(state[key]) !== JSON.stringify(last[key]));
      last = state;
    } catch (error) {
      console.error(error);
      Object.assign(find("#activity"), { className: "lost", textContent: "shopc has ended" });
      last = {};
    }
    await pause(MILLISECONDS_BETWEEN_LOOKS[last.searching ? "searching" : "idle"]);
  }
}

/**
 * It is fetched first, so that a refusal shows on the board.
 * @param {string} name
 */
async function download(name) {
  const response = await request(`download/${name}${control("#no-prices").checked ? "?no-prices=1" : ""}`);
  const address = URL.createObjectURL(await response.blob());
  make("a", { href: address, download: name }).click();
  URL.revokeObjectURL(address);
}

for (const button of all("[data-action]")) button.onclick = () => act(String(button.dataset.action));
for (const button of all("[data-download]")) {
  button.onclick = () => download(String(button.dataset.download)).catch(refuse);
}
find("#now").onsubmit = () => act("now", { now: control("#now input").value.trim() });
find("#what-if").onsubmit = () => act("scenario", { statements: control("#what-if input").value });
find("#close-scenario").onclick = () => act("close-scenario");
find("#close-job").onclick = closeJob;
document.addEventListener("keydown", (event) => {
  const job = around(event, "main [data-job]");
  if (event.key === "Enter" && job) showJob(String(job.dataset.job));
  if (event.key === "z" && (event.ctrlKey || event.metaKey) && !around(event, "input")) act("undo");
  if (event.key !== "Escape") return;
  closeJob();
  for (const menu of all(".menu")) menu.removeAttribute("open");
});
new ResizeObserver(() => {
  document.body.style.setProperty("--board-height", `${find("#board").offsetHeight}px`);
}).observe(find("#board"));
enableDragging(showJob);
keepInStep();
