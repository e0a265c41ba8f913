// The 3-D view: three-cad-viewer draws, and the controls under it move, open and hide the parts.

const scene = document.getElementById("scene");
const stage = scene.querySelector(".stage");
const control = (name) => scene.querySelector(`[name="${name}"]`);
const MARGIN = 1.1;

const held = (id) => document.getElementById(id)?.textContent;

/** Loads the viewer, and returns the function that shows a model in it. */
async function start() {
  const style = document.createElement("style");
  style.textContent = await unpacked(held("viewer-style")).text();
  document.head.prepend(style);
  const script = await unpacked(held("viewer-script"), "text/javascript").blob();
  const { Display, Viewer } = await import(URL.createObjectURL(script));

  const options = {
    cadWidth: stage.clientWidth, height: stage.clientHeight, treeWidth: 0,
    tools: false, glass: true, theme: "light",
  };
  const viewer = new Viewer(new Display(stage.querySelector(".canvas"), options), options, null, null, false);
  // The viewer redraws for every setting. Once a frame is enough, and matters without a GPU.
  const draw = viewer.update;
  let pending = null;
  viewer.update = () => (pending ??= requestAnimationFrame(() => ((pending = null), draw(false))));
  let model, groups, creases, duration;
  let steered = false; // whether the user has chosen a point of view

  function render(shapes) {
    const parts = model.instances.map((instance) => ({
      id: `/model/${instance.name}`, name: instance.name, type: "shapes", subtype: "solid",
      shape: shapes[instance.part], color: model.parts[instance.part].colour, alpha: 1, state: [1, 1],
      loc: [instance.positions.slice(0, 3), instance.quaternions.slice(0, 4)],
    }));
    // The mechanism lies with its axis, Z, across the page, and a wheel hangs below its worm.
    const root = { version: 3, id: "/model", name: "model", parts, loc: [[0, 0, 0], [0.5, 0.5, 0.5, 0.5]] };
    viewer.render(
      root,
      { ambientIntensity: 0.7, directIntensity: 1.35, metalness: 0.25, roughness: 0.55 },
      { ortho: true, control: "orbit", up: "Z" },
    );
    groups = model.instances.map(({ name }) => viewer.rendered.nestedGroup.groups[`/model/${name}`]);
    // Plain lines draw many times faster than the viewer's own wide ones.
    const ink = new THREE.LineBasicMaterial({ color: 0x30363d, transparent: true, opacity: 0.55 });
    creases = model.instances.map(({ part }, index) => {
      const ends = new THREE.BufferAttribute(shapes[part].creases, 3);
      const lines = new THREE.LineSegments(new THREE.BufferGeometry().setAttribute("position", ends), ink);
      groups[index].add(lines);
      return lines;
    });
    duration = model.times.at(-1);
    control("time").max = duration;
  }

  /** A box for each part. Those that the user has hidden stay so. */
  function listParts() {
    const list = scene.querySelector(".parts");
    const hidden = [...list.querySelectorAll("input:not(:checked)")].map((box) => box.dataset.part);
    list.replaceChildren(...Object.entries(model.parts).map(([part, { colour }]) => {
      const box = Object.assign(document.createElement("input"), { type: "checkbox", checked: !hidden.includes(part) });
      box.dataset.part = part;
      box.style.accentColor = colour;
      const label = document.createElement("label");
      label.append(box, ` ${part.replaceAll("_", " ")}`);
      return label;
    }));
    control("cut").parentElement.hidden = !model.instances.some((instance) => instance.cut);
  }

  function place() {
    const time = Number(control("time").value);
    const frame = Math.max(1, model.times.findIndex((later) => later >= time));
    const share = (time - model.times[frame - 1]) / (model.times[frame] - model.times[frame - 1]);
    model.instances.forEach(({ part, stand, positions, quaternions, spread, lift }, index) => {
      const wanted = scene.querySelector(`[data-part="${part}"]`).checked;
      groups[index].visible = wanted && !(stand && control("explode").checked);
      const { position, quaternion } = groups[index];
      const [from, to] = positions.length > 3 ? [frame - 1, frame] : [0, 0];
      position.fromArray(positions, 3 * from).lerp(viewer.vector3().fromArray(positions, 3 * to), share);
      quaternion.fromArray(quaternions, 4 * from).slerp(viewer.quaternion().fromArray(quaternions, 4 * to), share);
      if (control("explode").checked) position.multiply(viewer.vector3(spread, spread, 1)).z += lift;
    });
    const turns = model.turns[frame - 1] + share * (model.turns[frame] - model.turns[frame - 1]);
    control("turns").value = `${turns.toFixed(2)} turns`;
    viewer.update();
  }

  /** Take away what encloses the rollers on the side of the eye. The parts turn through the cut. */
  function cut() {
    const planes = [viewer.vector3(0, 1, 0.1), viewer.vector3(0, 0.6, -0.8)].map(
      (normal) => new THREE.Plane(normal.normalize(), 0));
    model.instances.forEach((instance, index) => {
      const open = instance.cut && control("cut").checked;
      const { front, back } = groups[index];
      for (const object of [front, back]) {
        Object.assign(object.material, { clippingPlanes: open ? planes : null, clipIntersection: true });
      }
      // Seen through the cut, a solid's unlit inside looks like the face of the section.
      back.material.visible = open;
      back.material.polygonOffset = false; // or a part that touches it would show through
      creases[index].visible = !open;
      back.material.color.copy(front.material.color).multiplyScalar(0.55);
    });
    viewer.setLocalClipping(true);
  }

  /** Look from the usual side, at the whole mechanism. */
  function frame() {
    if (!model || !stage.clientWidth) return;
    steered = false;
    viewer.resizeCadView(stage.clientWidth, 0, stage.clientHeight, true);
    const camera = viewer.rendered.camera.getCamera();
    // A roller screw is seen through its cut, and a wheel from the side of its hub.
    const toEye = viewer.vector3(0.42, control("cut").parentElement.hidden ? 1 : -1, 0.42).normalize();
    const right = viewer.vector3(0, 0, 1).cross(toEye).normalize();
    const axes = [right, toEye.clone().cross(right), toEye];
    const low = [Infinity, Infinity, Infinity], high = low.map((value) => -value);
    const point = viewer.vector3();
    // Of a very long screw, only the stretch around the rollers is framed.
    const rollers = groups.find(({ position }, index) => !model.instances[index].stand && (position.x || position.y))
      ?? groups[0];
    const reach = 5 * rollers.front.geometry.boundingBox.getSize(point).length();
    const middle = rollers.getWorldPosition(point).x;
    groups.forEach((group, index) => {
      if (model.instances[index].stand && !group.visible) return;
      group.updateWorldMatrix(true, false);
      const points = group.front.geometry.attributes.position;
      for (let i = 0; i < points.count; i += 1 + Math.floor(points.count / 20000)) {
        point.fromBufferAttribute(points, i).applyMatrix4(group.matrixWorld);
        if (model.instances[index].core && Math.abs(point.x - middle) > reach) continue;
        axes.forEach((axis, k) => {
          low[k] = Math.min(low[k], point.dot(axis));
          high[k] = Math.max(high[k], point.dot(axis));
        });
      }
    });
    const centre = viewer.vector3();
    axes.forEach((axis, k) => centre.addScaledVector(axis, (low[k] + high[k]) / 2));
    const eye = centre.clone().addScaledVector(toEye, 10 * viewer.bb_radius);
    const zoom = Math.min(
      (camera.right - camera.left) / (high[0] - low[0]), (camera.top - camera.bottom) / (high[1] - low[1]));
    viewer.setCameraLocationSettings(eye.toArray(), null, centre.toArray(), zoom / MARGIN, false);
  }

  let playing = null;
  function play() {
    cancelAnimationFrame(playing);
    const starting = control("play").textContent === "Play";
    control("play").textContent = starting ? "Pause" : "Play";
    let before = performance.now();
    const step = () => {
      const now = performance.now();
      control("time").value = (Number(control("time").value) + (now - before) / 1000) % duration;
      before = now;
      place();
      playing = requestAnimationFrame(step);
    };
    if (starting) step();
  }

  control("play").addEventListener("click", play);
  control("time").addEventListener("input", place);
  control("cut").addEventListener("change", cut);
  control("explode").addEventListener("change", () => (place(), frame()));
  control("reset").addEventListener("click", frame);
  scene.querySelector(".parts").addEventListener("change", place);
  for (const event of ["pointerdown", "wheel"]) {
    stage.addEventListener(event, () => (steered = true), { capture: true, passive: true });
  }
  // The canvas is sized for the screen, so paper gets a picture of it.
  window.addEventListener("beforeprint", () => {
    if (!model) return;
    draw(false);
    const canvas = viewer.getCanvas();
    Object.assign(stage.querySelector(".still"), { width: canvas.width, height: canvas.height })
      .getContext("2d").drawImage(canvas, 0, 0);
  });
  new ResizeObserver(() => window.matchMedia("print").matches || frame()).observe(stage);

  scene.viewer = viewer;
  return async (packed) => {
    const next = await unpacked(packed.model).json();
    const shapes = readShapes(next.parts, new Uint8Array(await unpacked(packed.arrays).arrayBuffer()));
    const view = steered && viewer.getCameraLocationSettings();
    if (model) {
      creases.forEach((lines) => lines.geometry.dispose());
      viewer.clear();
    }
    model = next;
    render(shapes);
    listParts();
    cut();
    place();
    frame();
    if (view) {
      viewer.setCameraLocationSettings(view.position, view.quaternion, view.target, view.zoom, false);
      steered = true;
    }
    scene.dataset.state = "ready";
  };
}

const notice = stage.querySelector(".notice");
scene.show = async () => {};
if (document.createElement("canvas").getContext("webgl2")) {
  notice.textContent = "Loading the model…";
  const started = start();
  scene.show = (packed) => started.then((show) => show(packed)).catch((error) => {
    notice.textContent = `The 3-D view could not start: ${error.message}`;
    throw error;
  });
  if (held("model")) scene.show({ model: held("model"), arrays: held("arrays") });
}
