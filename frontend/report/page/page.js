// The page is complete without this. It adds zooming and filtering, and says which job is traced. It listens at the
// document, and draws again on "shopc:drawn", so that the planning board can put a new plan in place of the old.
(() => {
  "use strict";

  /** @type {(selector: string, within?: ParentNode) => HTMLElement[]} */
  const all = (selector, within = document) => Array.from(within.querySelectorAll(selector));
  /** @type {(event: Event) => HTMLInputElement} */
  const targetOf = (event) => /** @type {HTMLInputElement} */ (event.target);

  /**
   * The zoom of each view, as a power of two.
   * @type {Map<string, number>}
   */
  const zooms = new Map();
  const wanted = { words: "", late: false, decides: false };

  /** @type {(element: Element, visible: boolean) => void} */
  function show(element, visible) {
    if (element.hasAttribute("display") !== visible) return;
    if (visible) element.removeAttribute("display");
    else element.setAttribute("display", "none");
  }

  /**
   * Keeps the middle of the chart where it is.
   * @type {(view: HTMLElement, level: number) => void}
   */
  function zoomTo(view, level) {
    const [timeline] = all(".timeline", view);
    const [axis] = all(".head svg", view);
    const [slider] = /** @type {HTMLInputElement[]} */ (all(".zoom input", view));
    slider.value = String(level);
    const zoom = 2 ** slider.valueAsNumber;
    const shown = timeline.clientWidth - (timeline.scrollWidth - axis.clientWidth);
    const middle = (timeline.scrollLeft + shown / 2) / axis.clientWidth;
    timeline.style.setProperty("--zoom", String(zoom));
    timeline.scrollLeft = middle * axis.clientWidth - shown / 2;
    const width = axis.clientWidth;
    const ticks = all(".ticks", view);
    const finest = Math.max(...ticks.map((set) => Number(set.dataset.zoom)).filter((from) => from <= zoom));
    for (const set of ticks) show(set, Number(set.dataset.zoom) === finest);
    for (const name of all(".name", view)) show(name, Number(name.dataset.needs) <= width);
  }

  const charts = () => all(".view").filter((view) => view.querySelector(".timeline"));
  const restoreZooms = () => charts().forEach((view) => zoomTo(view, zooms.get(view.id) || 0));

  /**
   * A planner's crowded chart opens at now, and so close that half of its bars show their names.
   * @param {HTMLElement} view
   */
  function chooseFirstZoom(view) {
    const CLOSEST = 3;
    const needs = all(".planner .name", view).map((name) => Number(name.dataset.needs)).sort((a, b) => a - b);
    const [timeline, axis] = all(".timeline, .head svg", view);
    const level = Math.log2((needs[Math.floor(needs.length / 2)] || 0) / axis.clientWidth);
    keepZoom(view, level < 1 ? 0 : Math.min(CLOSEST, Math.ceil(level)));
    const [now] = all(".over .now", view);
    timeline.scrollLeft = now ? (parseFloat(String(now.getAttribute("x1"))) / 100) * axis.clientWidth - 40 : 0;
  }

  /** The programme's rows hold the words of each job. */
  function filter() {
    const words = wanted.words.toLowerCase().split(/\s+/);
    const isOn = words.join("") !== "" || wanted.late || wanted.decides;
    /** @type {(row: HTMLElement) => boolean} */
    const matches = (row) =>
      words.every((word) => String(row.dataset.words).toLowerCase().includes(word)) &&
      (!wanted.late || row.classList.contains("late")) &&
      (!wanted.decides || row.classList.contains("decides"));
    const kept = new Set(all("[data-words]").filter(matches).map((row) => row.dataset.job));
    document.body.classList.toggle("filtered", isOn);
    for (const each of all("[data-job]")) each.classList.toggle("unwanted", isOn && !kept.has(each.dataset.job));
    let group = null;
    for (const row of all("#programme .row")) {
      if (row.classList.contains("group")) (group = row).classList.toggle("unwanted", isOn);
      else if (group && kept.has(row.dataset.job)) group.classList.remove("unwanted");
    }
    for (const part of all(".handout tbody, #dispatch details")) {
      part.classList.toggle("unwanted", isOn && !part.querySelector("[data-job]:not(.unwanted)"));
    }
  }

  function draw() {
    for (const control of all(".zoom, #filter")) control.hidden = false;
    for (const input of /** @type {HTMLInputElement[]} */ (all("#filter input"))) {
      if (input.name === "words") input.value = wanted.words;
      else input.checked = wanted[input.name === "late" ? "late" : "decides"];
    }
    charts().filter((view) => !zooms.has(view.id)).forEach(chooseFirstZoom);
    restoreZooms();
    filter();
  }

  /** @type {(view: HTMLElement, level: number) => void} */
  function keepZoom(view, level) {
    zooms.set(view.id, Math.min(7, Math.max(0, level)));
    zoomTo(view, level);
  }

  document.addEventListener("input", (event) => {
    const input = targetOf(event);
    if (input.closest(".zoom")) keepZoom(/** @type {HTMLElement} */ (input.closest(".view")), input.valueAsNumber);
    if (!input.closest("#filter")) return;
    if (input.name === "words") wanted.words = input.value;
    else wanted[input.name === "late" ? "late" : "decides"] = input.checked;
    filter();
  });
  document.addEventListener("submit", (event) => event.preventDefault());
  document.addEventListener("wheel", (event) => {
    const view = /** @type {HTMLElement} */ (targetOf(event).closest(".view"));
    if (!event.ctrlKey || !targetOf(event).closest(".timeline")) return;
    event.preventDefault();
    keepZoom(view, (zooms.get(view.id) || 0) - Math.sign(event.deltaY) / 4);
  }, { passive: false });

  /** @type {(event: Event) => void} */
  function describe(event) {
    const job = targetOf(event).closest(".job");
    for (const caption of all("#traced")) {
      caption.dataset.hint = caption.dataset.hint || String(caption.textContent);
      caption.textContent = job ? job.getAttribute("aria-label") : caption.dataset.hint;
    }
  }
  document.addEventListener("pointerover", describe);
  document.addEventListener("focusin", describe);

  /**
   * The lists that printing has opened. If the reader has opened some, only those are wanted.
   * @type {Element[]}
   */
  let opened = [];
  addEventListener("beforeprint", () => {
    charts().forEach((view) => zoomTo(view, 0));
    opened = all("#dispatch details[open]").length > 0 ? [] : all("#dispatch details");
    opened.forEach((list) => list.setAttribute("open", ""));
  });
  addEventListener("afterprint", () => {
    opened.forEach((list) => list.removeAttribute("open"));
    restoreZooms();
  });
  addEventListener("resize", restoreZooms);
  document.addEventListener("shopc:drawn", draw);
  draw();
})();
