// The spec's text, its changes in order, and what follows from each.

const PAUSE = 40; // Milliseconds after a key stroke, so that a burst is one change.
const spec = { text: "", kind: null, file: "", writable: false, saved: "", name: "", good: false };
let waiting = { typed: {}, values: {} }, queue = Promise.resolve(), timer, version = 0;
const say = (text) => (find("#status span").textContent = text);

async function open(text, file, writable = false) {
  const answer = await ask("edit", { text, typed: {}, values: {} });
  if (answer.error) return showGallery(answer.error.text);
  Object.assign(spec, { text: answer.text, saved: answer.text, kind: answer.kind, file, writable, name: file });
  buildForm(answer.kind, answer.typed);
  fillForm(answer.typed, new Set());
  find("#name").textContent = spec.name = file.replace(/\.toml$/i, "");
  find("#save").textContent = writable ? `Save to ${file}` : "Save spec";
  for (const stale of ["#title", "#summary", "#section svg"]) find(stale).replaceChildren();
  find("#gallery").hidden = true;
  find("#editor").hidden = false;
  find("#name").focus();
  delete find("#scene").dataset.state;
  find('#scene [name="reset"]').click();
  refresh();
}

/** Changes are written into the text one after another, so that none is lost. */
function flush() {
  clearTimeout(timer);
  return (queue = queue.then(async () => {
    const changes = waiting;
    waiting = { typed: {}, values: {} };
    if (!Object.keys({ ...changes.typed, ...changes.values }).length) return;
    const answer = await ask("edit", { text: spec.text, ...changes });
    if (answer.error) return showRefusal(answer.error, apply);
    spec.text = answer.text;
    fillForm(answer.typed, new Set(Object.keys({ ...changes.typed, ...waiting.typed })));
    refresh();
  }));
}

function apply(values) {
  Object.assign(waiting.values, values);
  return flush();
}

async function refresh() {
  const mine = ++version, text = spec.text;
  const follow = async (route) => {
    let answer;
    do answer = await ask(route, { text }); // Another tab may have taken the turn.
    while (answer.superseded && mine === version);
    return mine === version ? answer : {};
  };
  const editor = find("#editor");
  editor.dataset.figures = editor.dataset.model = "working";
  const model = follow("model");
  const { result, error } = await follow("figures");
  if (result) showFigures(result);
  if (!result && !error) return;
  spec.good = !error;
  editor.dataset.figures = error ? "refused" : "ready";
  const placed = showRefusal(error, apply);
  say(error ? `Refused${placed ? ` at ${error.key}` : ""}; the figures and views are those of the last good design.` : "");
  const shapes = await model;
  if (shapes.result) await find("#scene").show(shapes.result);
  if (mine !== version) return;
  editor.dataset.model = shapes.result ? "ready" : "refused";
  if (shapes.error && !error) showRefusal(shapes.error, apply);
}

function showFigures({ name, title, summary, warnings, defaults, section }) {
  if (name !== spec.kind) find("#name").textContent = spec.name = name;
  find("#title").textContent = title;
  find("#summary").innerHTML = summary; // The report page's own piece, escaped by its template.
  find(".warnings").hidden = !warnings.length;
  find(".warnings ul").replaceChildren(...warnings.map(({ text, cure }) =>
    element("li", {}, `${text} `, ...(cure ? [button("Apply", () => apply(cure))] : []))));
  showDefaults(defaults);
  find("#section").hidden = !section.length;
  drawSection(find("#section svg"), section);
}

function offer(blob, ending) {
  const link = element("a", { href: URL.createObjectURL(blob), download: `${spec.name}.${ending}` });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

async function save() {
  await flush();
  const { error } = spec.writable ? await ask("save", { text: spec.text }) : {};
  if (error) return say(error.text);
  if (!spec.writable) offer(new Blob([spec.text], { type: "application/toml" }), "toml");
  spec.saved = spec.text;
  say(spec.writable ? `Saved to ${spec.file}.` : "The spec is in your downloads.");
}

async function copy() {
  await flush();
  await navigator.clipboard.writeText(spec.text).then(
    () => say("The spec is on the clipboard."), () => say("The browser did not allow copying."));
}

async function download() {
  const busy = find("#status progress");
  if (!busy.hidden) return;
  await flush();
  busy.hidden = false;
  say("Building…");
  let last = GONE;
  try {
    const stream = (await send("build", { text: spec.text })).body.pipeThrough(new TextDecoderStream()).getReader();
    let text = "";
    for (let chunk; !(chunk = await stream.read()).done; ) {
      text += chunk.value;
      const lines = text.split("\n");
      if (lines.length > 1 && (last = JSON.parse(lines.at(-2))).step) say(`Building: ${last.step}`);
    }
    last = JSON.parse(text.trim().split("\n").at(-1));
    if (last.done) offer(await (await fetch("build.zip")).blob(), "zip");
  } catch {
    last = GONE;
  }
  busy.hidden = true;
  say(last.done ? "The build is in your downloads." : (last.error ?? GONE.error).text);
}

form.addEventListener("input", ({ target }) => {
  if (target.type === "checkbox") return apply({ [target.name]: target.checked ? {} : null });
  waiting.typed[target.name] = target.value;
  clearTimeout(timer);
  timer = setTimeout(flush, PAUSE);
});
form.addEventListener("submit", (event) => event.preventDefault());
Object.entries({ save, copy, download }).forEach(([id, action]) => (find(`#${id}`).onclick = action));
window.addEventListener("keydown", (event) => {
  if ((event.ctrlKey || event.metaKey) && event.key === "s" && spec.kind) event.preventDefault(), save();
});
window.addEventListener("beforeunload", (event) => spec.text !== spec.saved && event.preventDefault());
