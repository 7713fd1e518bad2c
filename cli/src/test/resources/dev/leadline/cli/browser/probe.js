// Runs before the page's own scripts, and times its frames and alerts for the benchmark.
{
  const nextFrame = window.requestAnimationFrame.bind(window);
  const frames = [];
  const shown = [];
  const seen = new Set();

  window.requestAnimationFrame = (draw) =>
    nextFrame((nowMs) => {
      const start = performance.now();
      draw(nowMs);
      frames.push(performance.now() - start);
    });

  // A task that is queued from a frame runs once that frame has been painted.
  const notePainted = (id) => nextFrame(() => setTimeout(() => shown.push([id, Date.now()])));

  document.addEventListener("DOMContentLoaded", () => {
    const list = document.getElementById("alert-list");
    new MutationObserver(() => {
      for (const id of [...list.children].map((row) => row.dataset.alert)) {
        if (!seen.has(id) && id.startsWith("bed-")) notePainted(id);
        seen.add(id);
      }
    }).observe(list, { childList: true });
  });

  const delayOf = async ([id, shownMs]) => {
    const alert = await (await fetch(`/api/alerts/${encodeURIComponent(id)}`)).json();
    return shownMs - Date.parse(alert.raisedAt);
  };

  window.probe = {
    frames: () => frames.splice(0),
    alerts: () => Promise.all(shown.splice(0).map(delayOf)),
  };
}
