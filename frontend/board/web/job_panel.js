// A job's steps, each of which can be pinned or marked as done from the keyboard, and why the job ends when it does.
import { act, all, ask, find, make } from "./shared.js";

/** @typedef {{machine: string, copy: number}} Place */
/** @typedef {{start: string, place: Place, choices: Place[], pinned: boolean, begun: boolean, done: boolean}} Step */
/** @typedef {{from: string | number, text: string}} Cause */

/** @type {string | null} */
let openJob = null;
/** A form that is being filled in is left alone. */
let isBeingEdited = false;

/** @type {(place: Place) => string} */
const placeText = (place) => place.machine + (place.copy > 0 ? ` #${place.copy}` : "");

/** @type {(job: string, step: Step, number: number) => HTMLElement} */
function stepForm(job, step, number) {
  const isOwn = (/** @type {Place} */ place) => placeText(place) === placeText(step.place);
  const places = step.place.machine === "" || step.choices.some(isOwn) ? step.choices : [step.place, ...step.choices];
  const start = make("input", { id: `start-${number}`, value: step.start, size: 17, disabled: step.begun });
  const options = places.map((place) => make("option", { selected: isOwn(place) }, placeText(place)));
  const machine = make("select", { id: `machine-${number}`, disabled: step.begun, hidden: !places[0] }, ...options);
  start.setAttribute("aria-label", `Start of step ${number}`);
  machine.setAttribute("aria-label", `Machine of step ${number}`);
  /** @type {(action: string, details?: object) => void} */
  const send = (action, details) => {
    isBeingEdited = false;
    act(action, { job, step: number, ...details });
  };
  /** @type {(action: string, words: string, hidden: boolean) => HTMLElement} */
  const button = (action, words, hidden) =>
    make("button", { type: "button", id: `${action}-${number}`, hidden, onclick: () => send(action) }, words);
  const state = step.done ? "done" : step.begun ? "under way" : step.pinned ? "pinned" : "";
  return make(
    "form",
    {
      onsubmit: () => send("pin", { start: start.value, ...places[machine.selectedIndex] }),
      oninput: () => (isBeingEdited = true),
    },
    `${number}.`,
    start,
    machine,
    make("button", { id: `pin-${number}`, hidden: step.begun }, "Pin"),
    button("unpin", "Unpin", !step.pinned),
    button("done", "Done", step.done),
    make("span", { className: "quiet" }, state),
  );
}

/** For the plan that is shown. */
export async function refreshJob() {
  const job = openJob;
  if (job === null) return;
  /** @type {{steps: Step[], causes: Cause[]} | null} */
  const details = await ask("job", { job }).catch(() => null);
  if (job !== openJob) return;
  if (!details) return closeJob();
  const focused = document.activeElement;
  const forms = details.steps.map((step, place) => stepForm(job, step, place + 1));
  if (!isBeingEdited) find("#steps").replaceChildren(...forms);
  if (focused && !focused.isConnected) (find(`#${focused.id}:not([hidden], :disabled)`) || find("#job")).focus();
  /** @type {(cause: Cause) => HTMLElement} */
  const item = (cause) => make("li", {}, make("span", {}, String(cause.from).replace("T", " ")), `It ${cause.text}.`);
  const nothing = make("li", {}, "Nothing holds it up.");
  find("#causes").replaceChildren(...(details.causes.length > 0 ? details.causes.map(item) : [nothing]));
}

/** @param {string} job */
export async function showJob(job) {
  openJob = job;
  isBeingEdited = false;
  await refreshJob();
  if (openJob !== job) return;
  find("#job-name").textContent = job;
  find("#job").hidden = false;
  find("#job").focus();
}

/** The focus goes back to the job. */
export function closeJob() {
  const own = all("main [tabindex][data-job]").find((each) => each.dataset.job === openJob);
  if (own && find("#job").contains(document.activeElement)) own.focus({ preventScroll: true });
  openJob = null;
  find("#job").hidden = true;
}
