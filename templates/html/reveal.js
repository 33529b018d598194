{
  const byId = (id) => document.getElementById(id);
  const steps = [...document.querySelectorAll("section.step, section.faded, section.part, section.part + .why")];
  const summary = [...document.querySelectorAll(".summary")];
  const reveal = (count) => {
    const done = count >= steps.length;
    steps.forEach((step, index) => { step.hidden = index >= count; });
    summary.forEach((section) => { section.hidden = !done; });
    byId("stepper").hidden = done;
    byId("start").parentNode.hidden = !done;
  };
  const advance = () => {
    const shown = steps.findIndex((step) => step.hidden);
    const next = steps.findIndex((step, index) => index >= shown && step.matches(".step, .faded"));
    reveal(next + 1);
    steps[next].tabIndex = -1;
    steps[next].focus({ preventScroll: true });
    steps[shown].scrollIntoView({ behavior: "smooth" });
  };
  byId("start").onclick = () => { reveal(0); byId("next").focus(); };
  byId("next").onclick = advance;
  byId("all").onclick = () => reveal(steps.length);
  reveal(steps.length);
}
