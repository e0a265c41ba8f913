// What the designer's scripts share. Users' text only ever becomes a text node.

const start = JSON.parse(document.getElementById("start").textContent);
const find = (selector) => document.querySelector(selector);

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const button = (label, onclick) => element("button", { type: "button", onclick }, label);
const send = (route, body) => fetch(route, { method: "POST", body: body instanceof Blob ? body : JSON.stringify(body) });
const GONE = { error: { key: "", text: "The designer has stopped. Copy the spec, and run geomgen design again." } };

/** The server's answer: its members, or `error`, or `superseded`. */
const ask = (route, body) => send(route, body).then((response) => response.json()).catch(() => GONE);

function drawSection(svg, shapes) {
  const points = shapes.flatMap((shape) => shape.points);
  const [left, right, low, high] = [0, 1].flatMap((axis) =>
    [Math.min, Math.max].map((pick) => points.reduce((best, point) => pick(best, point[axis]), points[0]?.[axis] ?? 0)));
  const margin = 0.01 * (right - left);
  svg.setAttribute("viewBox", [left - margin, -high - margin, right - left + 2 * margin, high - low + 2 * margin].join(" "));
  svg.replaceChildren(...shapes.map(({ colour, points }) => {
    const polygon = document.createElementNS(svg.namespaceURI, "polygon");
    polygon.setAttribute("points", points.map(([x, y]) => `${x},${-y}`).join(" "));
    polygon.setAttribute("fill", colour);
    return polygon;
  }));
}
