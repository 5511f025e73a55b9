// The page is complete without this; it adds zooming, and says which job is traced.
(() => {
  const chart = document.getElementById("chart");
  if (!chart) return;
  const slider = document.getElementById("zoom");
  const scroller = chart.closest(".scroll");
  const ticks = [...chart.querySelectorAll(".ticks")];
  const names = [...chart.querySelectorAll(".name")];
  const show = (element, visible) => {
    if (element.hasAttribute("display") === visible) {
      if (visible) element.removeAttribute("display");
      else element.setAttribute("display", "none");
    }
  };

  function redraw() {
    const middle = (scroller.scrollLeft + scroller.clientWidth / 2) / scroller.scrollWidth;
    const zoom = 2 ** slider.valueAsNumber;
    scroller.style.setProperty("--zoom", zoom);
    scroller.scrollLeft = middle * scroller.scrollWidth - scroller.clientWidth / 2;
    const width = chart.getBoundingClientRect().width;
    const finest = ticks.filter((set) => set.dataset.zoom <= zoom).pop();
    for (const set of ticks) show(set, set === finest);
    for (const name of names) show(name, name.dataset.needs <= width);
  }

  function zoomTo(level) {
    slider.value = level;
    redraw();
  }

  const caption = document.getElementById("traced");
  const hint = caption.textContent;
  const describe = (event) => {
    caption.textContent = event.target.closest(".job")?.getAttribute("aria-label") ?? hint;
  };
  document.addEventListener("pointerover", describe);
  document.addEventListener("focusin", describe);

  slider.addEventListener("input", redraw);
  addEventListener("resize", redraw);
  addEventListener("beforeprint", () => zoomTo(0));
  scroller.addEventListener("wheel", (event) => {
    if (!event.ctrlKey) return;
    event.preventDefault();
    zoomTo(slider.valueAsNumber - Math.sign(event.deltaY) / 4);
  }, { passive: false });
  document.getElementById("zoom-control").hidden = false;
  redraw();
})();
