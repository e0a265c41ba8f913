// Where a design starts: a template, a file, or a load.

const replace = (...source) => (spec.text === spec.saved || confirm("Discard the changes that are not saved?")) && open(...source);

const cards = start.templates.map(({ name, about, text }) => {
  const picture = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  picture.setAttribute("aria-hidden", "true");
  const card = element("button", { type: "button", onclick: () => replace(text, `${name}.toml`) },
    picture, element("b", {}, name), element("small", {}, about));
  return { card, picture, text };
});

async function showGallery(problem) {
  Object.assign(find("#gallery-error"), { textContent: problem ?? "", hidden: !problem });
  find("#resume").hidden = !spec.kind;
  find("#editor").hidden = true;
  find("#gallery").hidden = false;
  if (spec.kind) find("#resume").focus();
  for (const { picture, text } of cards) {
    if (find("#gallery").hidden) return;
    if (!picture.firstChild) drawSection(picture, (await ask("thumbnail", { text })).result ?? []);
  }
}

function candidateTable(found) {
  const labels = [...new Set(found.flatMap(({ summary }) => Object.keys(summary)))];
  const row = (label, cells) => element("tr", {}, element("th", { scope: "row" }, label),
    ...cells.map((cell) => element("td", { className: "number" }, cell)));
  return element("table", {}, element("tbody", {},
    ...labels.map((label) => row(label, found.map(({ summary }) => summary[label] ?? ""))),
    row("", found.map(({ name, text }) => button("Open", () => replace(text, `${name}.toml`))))));
}

function dutyForm({ title, needs }) {
  const results = element("div", { className: "table", role: "status" });
  const fields = needs.map(({ name, unit, meaning, example, required }) =>
    element("label", { title: meaning }, element("span", {}, words(name), element("span", { className: "unit" }, unit && `, ${unit}`)),
      element("input", { name, required, placeholder: `e.g. ${example}` })));
  const duty = element("form", { autocomplete: "off" }, element("h3", {}, title),
    element("div", { className: "actions" }, ...fields, element("button", {}, "Find sizes")), results);
  duty.onsubmit = async (event) => {
    event.preventDefault();
    results.replaceChildren("Searching…");
    const { result, error } = await ask("size", { duty: Object.fromEntries([...new FormData(duty)].filter(([, value]) => value)) });
    results.replaceChildren(result ? candidateTable(result) : error ? element("p", { className: "refusal" }, error.text) : "");
  };
  return duty;
}

find("#templates").append(...cards.map(({ card }) => card));
find("#duties").append(...start.duties.map(dutyForm));
find("#choose").onclick = () => find("#file").click();
find("#file").onchange = async ({ target }) => {
  const [file] = target.files;
  const { text, error } = await ask("read", file);
  target.value = "";
  if (error) showGallery(error.text);
  else replace(text, file.name);
};
find("#restart").onclick = () => showGallery();
find("#resume").onclick = () => {
  find("#gallery").hidden = true;
  find("#editor").hidden = false;
  find("#name").focus();
};
if (start.own) open(start.own.text, start.own.name, start.own.writable);
else showGallery();
