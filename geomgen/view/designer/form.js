// The form: a field for each key of the spec, the main ones first and the rest by table.

const FEW = 14; // The keys of a spec this short are main ones too.
const form = find("#keys");
const inputs = new Map();
const words = (key) => key.replaceAll(/[._]/g, " ").replace(/^./, (letter) => letter.toUpperCase());
const fold = (text) => text.toLowerCase().replaceAll(/[\s_"'-]/g, "");

function fieldRow(field, label) {
  const id = `key-${field.key}`, listed = field.choices.length > 0;
  const options = field.choices.map((choice) => element("option", { value: choice }, choice));
  const input = listed && field.closed
    ? element("select", {}, element("option", { value: "" }), ...options)
    : element("input", { type: "text", spellcheck: false });
  Object.assign(input, { id, name: field.key });
  input.setAttribute("aria-describedby", `${id}-meaning ${id}-refusal`);
  inputs.set(field.folded, input);
  const row = element("div", { className: "field" },
    element("label", { htmlFor: id, title: field.key }, label), input,
    element("span", { className: "unit" }, field.unit),
    element("small", { id: `${id}-meaning` }, field.meaning),
    element("div", { id: `${id}-refusal`, className: "slot", role: "alert" }));
  if (listed && !field.closed) {
    row.append(element("datalist", { id: `${id}-choices` }, ...options));
    input.setAttribute("list", `${id}-choices`);
  }
  return row;
}

function buildForm(kind, typed) {
  const fields = start.forms[kind];
  const short = fields.filter((field) => typed[field.folded]).length <= FEW;
  const main = element("div", { className: "main" });
  const group = (title) => element("details", {}, element("summary", {}, title, element("span", { className: "unit" })));
  const groups = new Map([["", group("General")]]);
  inputs.clear();
  for (const field of fields) {
    const [table, name] = field.key.includes(".") ? field.key.split(".") : ["", field.key];
    if (field.table) {
      const about = element("p", { className: "note" }, field.meaning);
      groups.set(field.key, group(words(field.key)));
      groups.get(field.key).append(about);
      if (field.optional) {
        const box = element("input", { type: "checkbox", name: field.key });
        inputs.set(field.folded, box);
        about.replaceChildren(element("label", {}, box, ` ${field.meaning}`));
      }
    } else if (short && Object.keys(typed).length > 4 ? typed[field.folded] && field.key !== "name" : field.main) {
      main.append(fieldRow(field, words(field.key)));
    } else {
      groups.get(table).append(fieldRow(field, words(name)));
    }
  }
  form.replaceChildren(main, ...[...groups.values()].filter((each) => each.querySelector("input, select")));
}

/** Shows what the spec sets. A field with a change still on its way is left as it is. */
function fillForm(typed, untouched) {
  for (const [key, input] of inputs) {
    if (untouched.has(input.name)) continue;
    const value = typed[key] ?? "";
    if (input.type === "checkbox") input.checked = key in typed;
    else if (!input.options) input.value = value;
    else input.value = [...input.options].find((option) => fold(option.value) === fold(value))?.value ?? "";
  }
  for (const group of form.querySelectorAll("details")) {
    const count = [...group.querySelectorAll("[id][name]")].filter((input) => input.value).length;
    group.querySelector("summary span").textContent = count ? ` ${count} set` : "";
  }
}

function showDefaults(defaults) {
  for (const input of inputs.values()) {
    const usual = defaults[input.name];
    if (!input.options) input.placeholder = usual ?? "";
    else input.options[0].textContent = usual && !input.value ? `${usual} (default)` : "default";
  }
}

/** At its field, or above the figures if it has none. Returns whether it has one. */
function showRefusal(error, apply) {
  for (const slot of [...form.querySelectorAll(".slot"), find("#problem")]) slot.replaceChildren();
  for (const input of inputs.values()) input.removeAttribute("aria-invalid");
  if (!error) return false;
  const input = inputs.get(fold(error.key));
  const slot = input?.closest(".field")?.querySelector(".slot");
  const cure = error.cure ? [button("Apply", () => (apply(error.cure), input?.focus()))] : [];
  (slot ?? find("#problem")).append(element("p", { className: "refusal" }, `${error.text} `, ...cure));
  if (!slot) return false;
  input.setAttribute("aria-invalid", "true");
  input.closest("details")?.setAttribute("open", "");
  slot.scrollIntoView({ block: "nearest" });
  return true;
}
