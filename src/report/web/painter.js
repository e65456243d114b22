// Draws the ranges and the points on one canvas. An element for each would be too slow for 300,000 of them.
//
// Places are in the map's pixels at zoom 0, as x, y, x, y and so on. The states differ in line and in lightness, and
// not only in hue.

export const RANGE_LOOKS = {
  remaining: { label: "Remaining", stroke: "#3d6b9473", width: 0.8 },
  unbuilt: { label: "Site not built", stroke: "#8a939c" },
  failed: { label: "Failed before", stroke: "#1d252d", width: 1.5, dash: [1.5, 4] },
  protected: { label: "Protected", stroke: "#0b5cad", fill: "#0b5cad14", width: 2.5 },
  fallen: { label: "Fell with a loss", stroke: "#9a6700", width: 1.6, dash: [9, 3, 1.5, 3] },
  lost: { label: "Lost", stroke: "#a33308", width: 1.6, dash: [7, 4] },
};
export const DOT_LOOKS = new Map([
  [COVERED, { label: "Covered", fill: "#7f9ab38c" }],
  [ALREADY, { label: "Already exposed", fill: "#4a3f63a6" }],
  [NEWLY, { label: "Newly exposed", fill: "#d9480fd0", stroke: "#7a2503", width: 0.4 }],
  [INSIDE, { label: "In the area", fill: "#0f8b8dd9", stroke: "#064547", width: 0.4 }],
]);
export const STREET_LOOK = { label: "Road", stroke: "#bdb7ab", width: 0.8 };
export const CLOSED_LOOK = { label: "Closed road", stroke: "#1d252d", width: 2 };
export const FRAGILE_LOOK = { label: "Fragile road", stroke: "#2e8b57", width: 1.8 };
export const ASSET_LOOK = { label: "Asset", fill: "#2e8b57", stroke: "#fff", width: 0.8 };
export const CAUSE_LOOK = { label: "From cause to failure", stroke: "#9a6700", width: 0.9 };
export const HAZARD_LOOK = { label: "Hazard", stroke: "#7b2c9c", fill: "#7b2c9c14", width: 2.5 };
const BARE_RADIUS = 7; // Of the circle around a facility whose range has no shape.
const POINTED_LOOK = { stroke: "#1d252d", fill: "#1d252d10", width: 2 };

export function paint(context, look) {
  if (look.fill) {
    context.fillStyle = look.fill;
    context.fill("evenodd");
  }
  if (!look.stroke) return;
  context.strokeStyle = look.stroke;
  context.lineWidth = look.width;
  context.setLineDash(look.dash ?? []);
  context.stroke();
}

export function boxOf(lines) {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const line of lines) {
    line.forEach((value, i) => {
      box[i % 2] = Math.min(box[i % 2], value);
      box[2 + (i % 2)] = Math.max(box[2 + (i % 2)], value);
    });
  }
  return box;
}

const meet = (a, b) => a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];

/** One picture, whose top left corner is at `left` and `top` in pixels of this scale. */
export class Painter {
  constructor(canvas, { left, top, width, height, scale }) {
    const density = Math.max(2, window.devicePixelRatio); // So that it prints well.
    Object.assign(canvas, { width: width * density, height: height * density });
    Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
    this.context = canvas.getContext("2d");
    this.context.scale(density, density);
    this.x = (x) => x * scale - left;
    this.y = (y) => y * scale - top;
    this.box = [left, top, left + width, top + height].map((value) => value / scale);
    this.area = width * height;
  }

  outline(figure, look) {
    const { context } = this;
    context.beginPath();
    if (figure.place && figure.rings.length === 0)
      context.arc(this.x(figure.place[0]), this.y(figure.place[1]), BARE_RADIUS, 0, 2 * Math.PI);
    for (const ring of figure.rings) {
      context.moveTo(this.x(ring[0]), this.y(ring[1]));
      for (let i = 2; i < ring.length; i += 2) context.lineTo(this.x(ring[i]), this.y(ring[i + 1]));
      context.closePath();
    }
    paint(context, look);
  }

  /** Each has its `corners` and its `box`. */
  lines(lines, look) {
    const { context } = this;
    context.beginPath();
    for (const { corners, box } of lines) {
      if (!meet(box, this.box)) continue;
      context.moveTo(this.x(corners[0]), this.y(corners[1]));
      for (let i = 2; i < corners.length; i += 2) context.lineTo(this.x(corners[i]), this.y(corners[i + 1]));
    }
    paint(context, look);
  }

  pointed(figures) {
    for (const figure of figures) this.outline(figure, POINTED_LOOK);
  }

  /** `colouring` has the `looks` of dots in the order of drawing, and `lookOf` a dot's place among them. */
  all(model, { figures, dots, colouring, hazard, streets, fragile, closed, causes }) {
    this.lines(streets, STREET_LOOK);
    const seen = figures.filter((figure) => meet(figure.box, this.box));
    const inState = (state) => seen.filter((figure) => model.stateOf(figure.range) === state);
    const isRange = (figure) => !model.assets.has(figure.range);
    const remaining = inState("remaining").filter(isRange);
    // Hundreds of outlines would hide the points.
    this.context.globalAlpha = Math.max(0.12, Math.min(1, Math.sqrt(60 / remaining.length)));
    for (const figure of remaining) this.outline(figure, RANGE_LOOKS.remaining);
    this.context.globalAlpha = 1;
    this.lines(fragile, FRAGILE_LOOK);
    this.lines(closed, CLOSED_LOOK);
    this.dots(dots, colouring);
    this.outline({ rings: hazard }, HAZARD_LOOK);
    this.lines(causes, CAUSE_LOOK);
    const marked = ["failed", "protected", "fallen", "lost"].flatMap(inState);
    for (const figure of marked) this.outline(figure, RANGE_LOOKS[model.stateOf(figure.range)]);
    // Without a shape, a facility would be lost among the dots.
    const named = remaining.length <= 40 && streets.length > 0 ? remaining : [];
    if (remaining.length <= 300) for (const figure of remaining) this.marker(figure, "#3d6b94", 2.2);
    for (const figure of named) this.marker(figure, "#1d252d", 4.5);
    for (const figure of inState("unbuilt")) this.marker(figure, RANGE_LOOKS.unbuilt.stroke, 2.2);
    for (const figure of marked.filter(isRange)) this.marker(figure, "#1d252d", 3.2);
    const assets = seen.filter((figure) => !isRange(figure));
    for (const figure of assets) this.square(figure, model.stateOf(figure.range));
    this.labels(model, [...marked.reverse(), ...named, ...(assets.length <= 40 ? assets : [])]);
  }

  /** A dot's area follows its weight, on a scale that suits the number in view. */
  dots({ places, sizes }, { looks, lookOf }) {
    const [left, top, right, bottom] = this.box;
    const seen = looks.map(() => []);
    let squares = 0;
    sizes.forEach((size, i) => {
      const [x, y] = [places[2 * i], places[2 * i + 1]];
      if (x < left || x > right || y < top || y > bottom) return;
      seen[lookOf(i)].push(i);
      squares += size * size;
    });
    const count = seen.reduce((sum, list) => sum + list.length, 0);
    const usual = Math.min(5.5, 0.17 * Math.sqrt(this.area / count));
    const factor = squares > 0 ? usual / Math.sqrt(squares / count) : 0;
    const { context } = this;
    for (const [place, look] of looks.entries()) {
      const least = look.stroke ? 1.3 : 0.7;
      const plain = { fill: look.fill };
      for (const i of seen[place]) {
        const radius = Math.min(18, Math.max(least, sizes[i] * factor));
        const [x, y] = [this.x(places[2 * i]), this.y(places[2 * i + 1])];
        context.beginPath();
        if (radius < 1) context.rect(x - radius, y - radius, 2 * radius, 2 * radius);
        else context.arc(x, y, radius, 0, 2 * Math.PI);
        paint(context, radius < 1.8 ? plain : look);
      }
    }
  }

  marker({ place }, fill, radius) {
    const [x, y] = [this.x(place[0]), this.y(place[1])];
    this.context.beginPath();
    for (const [dx, dy] of [
      [0, -1.5],
      [1.3, 1],
      [-1.3, 1],
    ])
      this.context.lineTo(x + dx * radius, y + dy * radius);
    this.context.closePath();
    paint(this.context, { fill, stroke: "#fff", width: 0.8 });
  }

  square({ place }, state) {
    this.context.beginPath();
    this.context.rect(this.x(place[0]) - 4, this.y(place[1]) - 4, 8, 8);
    paint(
      this.context,
      state === "remaining" ? ASSET_LOOK : { ...ASSET_LOOK, fill: RANGE_LOOKS[state].stroke },
    );
  }

  /** Those that would cover an earlier one are left out. */
  labels(model, figures) {
    const { context } = this;
    Object.assign(context, {
      font: "600 12px system-ui, sans-serif",
      lineJoin: "round",
      lineWidth: 3,
      strokeStyle: "#fff",
      fillStyle: "#1d252d",
    });
    const taken = [];
    for (const { range, place } of figures.slice(0, 200)) {
      const id = model.data.ranges[range][0].slice(0, 40);
      const [x, y] = [this.x(place[0]) + 7, this.y(place[1]) + 4];
      const box = [x - 10, y - 12, x + context.measureText(id).width, y + 3];
      if (taken.some((other) => meet(other, box))) continue;
      taken.push(box);
      context.strokeText(id, x, y);
      context.fillText(id, x, y);
    }
  }
}
