// Drags a bar to another time or machine. It tells shopc only where on the chart the bar was put down.
import { act, all, around, ask, find, shown } from "./shared.js";

const PIXELS_OF_A_CLICK = 4;
const SCROLL_STEP = 24;

class Drag {
  /** @param {HTMLElement} bar @param {PointerEvent} press */
  constructor(bar, press) {
    this.bar = bar;
    this.chart = /** @type {SVGSVGElement} */ (bar.closest("svg"));
    this.press = { x: press.clientX - this.chart.getBoundingClientRect().left, y: press.clientY };
    /** @type {HTMLElement | null} */
    this.ghost = null;
    this.isAsking = false;
    const job = /** @type {HTMLElement} */ (bar.closest("[data-job]")).dataset.job;
    this.wish = { job, step: Number(bar.dataset.step), share: 0, machine: "", copy: 0 };
    // What a step only holds is not its machine.
    this.rows = bar.hasAttribute("data-own") ? all("#machines [data-machine]") : [];
    this.home = this.rowAt(press.clientY);
  }

  /** @param {number} y */
  rowAt(y) {
    return this.rows.find((row) => row.getBoundingClientRect().bottom > y) || this.rows[this.rows.length - 1];
  }

  /**
   * A zoomed chart follows a bar that is pushed against its edge.
   * @param {number} x
   */
  scrollTowards(x) {
    const timeline = /** @type {HTMLElement} */ (this.chart.closest(".timeline"));
    const left = find(".label", timeline).getBoundingClientRect().right;
    timeline.scrollLeft += x < left ? -SCROLL_STEP : x > timeline.getBoundingClientRect().right - 20 ? SCROLL_STEP : 0;
  }

  /** @param {PointerEvent} pointer */
  move(pointer) {
    if (this.ghost) this.scrollTowards(pointer.clientX);
    const box = this.chart.getBoundingClientRect();
    const across = pointer.clientX - box.left - this.press.x;
    if (!this.ghost && Math.hypot(across, pointer.clientY - this.press.y) < PIXELS_OF_A_CLICK) return;
    if (!this.ghost) {
      this.ghost = /** @type {HTMLElement} */ (this.chart.appendChild(this.bar.cloneNode()));
      this.ghost.classList.add("ghost");
    }
    const row = this.rowAt(pointer.clientY);
    const down = row ? row.offsetTop - this.home.offsetTop : 0;
    this.ghost.setAttribute("transform", `translate(${across} ${down})`);
    const percent = parseFloat(String(this.bar.getAttribute("x") || this.bar.getAttribute("cx")));
    this.wish.share = percent / 100 + across / box.width;
    if (row) Object.assign(this.wish, { machine: row.dataset.machine, copy: Number(row.dataset.copy) });
    Object.assign(find("#tip").style, { left: `${pointer.clientX + 12}px`, top: `${pointer.clientY - 36}px` });
    this.showStart();
  }

  /** It has one question open at a time, and asks again if the bar has moved on. */
  async showStart() {
    if (this.isAsking) return;
    this.isAsking = true;
    const asked = JSON.stringify(this.wish);
    find("#tip").textContent = await ask("start", this.wish).then((reply) => reply.start, (error) => error.message);
    find("#tip").hidden = drag !== this;
    this.isAsking = false;
    if (drag === this && asked !== JSON.stringify(this.wish)) this.showStart();
  }
}

/** @type {Drag | null} */
let drag = null;

function letGo() {
  if (drag && drag.ghost) drag.ghost.remove();
  drag = null;
  shown.isHeld = false;
  find("#tip").hidden = true;
}

/** @param {(job: string) => void} onClick For a job that is pressed and not dragged. */
export function enableDragging(onClick) {
  /** @type {string | undefined} */
  let pressedJob;
  document.addEventListener("pointerdown", (event) => {
    const job = event.button === 0 ? around(event, "main [data-job]") : null;
    const bar = around(event, "[data-step]:not([data-begun])");
    pressedJob = job ? job.dataset.job : undefined;
    shown.isHeld = job !== null;
    if (job && bar) drag = new Drag(bar, event);
  });
  document.addEventListener("pointermove", (event) => drag && drag.move(event));
  document.addEventListener("pointerup", () => {
    if (drag && drag.ghost) act("pin", drag.wish);
    else if (shown.isHeld && pressedJob !== undefined) onClick(pressedJob);
    letGo();
  });
  document.addEventListener("pointercancel", letGo);
  document.addEventListener("keydown", (event) => event.key === "Escape" && letGo());
}
