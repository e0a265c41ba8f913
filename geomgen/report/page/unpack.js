// From the text that scene.py packed to the arrays that three-cad-viewer draws.

const CREASE = Math.cos((28 * Math.PI) / 180);

/** The contents of gzip in base64, as a Response. */
function unpacked(encoded, type = "application/octet-stream") {
  const text = atob(encoded);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream, { headers: { "Content-Type": type } });
}

/** Each part's shape by name. */
function readShapes(parts, bytes) {
  const shapes = {};
  let start = 0;
  for (const [name, part] of Object.entries(parts)) {
    const plane = 3 * (part.points + part.triangles);
    let at = start;
    const columns = (target, convert) => {
      for (let column = 0; column < 3; column++) {
        for (let i = column, value = 0; i < target.length; i += 3, at++) {
          let word = 0;
          for (let byte = 0; byte < 4; byte++) word |= bytes[at + byte * plane] << (8 * byte);
          value += (word >>> 1) ^ -(word & 1);
          target[i] = convert(value, column);
        }
      }
      return target;
    };
    const points = columns(new Float64Array(3 * part.points), (v, c) => part.low[c] + v * part.step);
    shapes[name] = shaded(points, columns(new Uint32Array(3 * part.triangles), (v) => v));
    start += 4 * plane;
  }
  return shapes;
}

/** Normals that are smooth except across creases, and the creases as lines. */
function shaded(points, corners) {
  const flat = new Float32Array(corners.length);
  const weight = new Float32Array(corners.length);
  const latest = new Int32Array(points.length / 3).fill(-1);
  const earlier = new Int32Array(corners.length); // the corners at one point, as a linked list
  const next = (corner, by) => corner - (corner % 3) + ((corner + by) % 3);
  for (let corner = 0; corner < corners.length; corner++) {
    const [a, b, c] = [3 * corners[corner], 3 * corners[next(corner, 1)], 3 * corners[next(corner, 2)]];
    const ux = points[b] - points[a], uy = points[b + 1] - points[a + 1], uz = points[b + 2] - points[a + 2];
    const vx = points[c] - points[a], vy = points[c + 1] - points[a + 1], vz = points[c + 2] - points[a + 2];
    const x = uy * vz - uz * vy, y = uz * vx - ux * vz, z = ux * vy - uy * vx;
    const length = Math.sqrt(x * x + y * y + z * z);
    weight[corner] = Math.atan2(length, ux * vx + uy * vy + uz * vz);
    if (corner % 3 === 0 && length > 0) flat.set([x / length, y / length, z / length], corner);
    earlier[corner] = latest[corners[corner]];
    latest[corners[corner]] = corner;
  }

  const vertices = [], normals = [], creases = [];
  const triangles = new Uint32Array(corners.length);
  for (let corner = 0; corner < corners.length; corner++) {
    const own = corner - (corner % 3), from = corners[corner], to = corners[next(corner, 1)];
    let x = 0, y = 0, z = 0, first = corner;
    for (let other = latest[from]; other >= 0; other = earlier[other]) {
      const its = other - (other % 3);
      const cosine = flat[own] * flat[its] + flat[own + 1] * flat[its + 1] + flat[own + 2] * flat[its + 2];
      if (cosine > CREASE) {
        x += weight[other] * flat[its];
        y += weight[other] * flat[its + 1];
        z += weight[other] * flat[its + 2];
        first = Math.min(first, other);
      } else if (from < to && corners[next(other, 2)] === to) {
        creases.push(...points.subarray(3 * from, 3 * from + 3), ...points.subarray(3 * to, 3 * to + 3));
      }
    }
    const length = Math.sqrt(x * x + y * y + z * z) || 1;
    const shared = 3 * triangles[first];
    const along = x * normals[shared] + y * normals[shared + 1] + z * normals[shared + 2];
    if (first < corner && along > 0.9999 * length) {
      triangles[corner] = triangles[first];
    } else {
      triangles[corner] = vertices.length / 3;
      normals.push(x / length, y / length, z / length);
      vertices.push(points[3 * from], points[3 * from + 1], points[3 * from + 2]);
    }
  }
  return {
    vertices: Float32Array.from(vertices),
    normals: Float32Array.from(normals),
    triangles,
    triangles_per_face: Uint32Array.of(corners.length / 3),
    face_types: Uint32Array.of(10),
    creases: Float32Array.from(creases),
  };
}
