// Draws the ranges and the points on one canvas. An element for each would be too slow for 300,000 of them.
//
// Places are in the map's pixels at zoom 0, as x, y, x, y and so on. The states differ in line and in lightness, and
// not only in hue.

export const RANGE_LOOKS = {
  remaining: { label: "Remaining", stroke: "#3d6b9473", width: 0.8 },
  failed: { label: "Failed before", stroke: "#1d252d", width: 1.5, dash: [1.5, 4] },
  protected: { label: "Protected", stroke: "#0b5cad", fill: "#0b5cad14", width: 2.5 },
  closed: { stroke: "#a3195b", width: 1.5, dash: [3, 3] },
  opened: { stroke: "#0a6b45", width: 2 },
  fallen: { label: "Fell with a loss", stroke: "#9a6700", width: 1.6, dash: [9, 3, 1.5, 3] },
  lost: { label: "Lost", stroke: "#a33308", width: 1.6, dash: [7, 4] },
};
/** The corners of a star, whose points are 1 from its middle and whose notches are `notch` from it. */
const star = (points, notch) =>
  Array.from({ length: 2 * points }, (_, i) => {
    const [angle, radius] = [(Math.PI * i) / points, i % 2 === 0 ? 1 : notch];
    return [radius * Math.sin(angle), -radius * Math.cos(angle)];
  });
const pairs = (numbers) => numbers.flatMap((x, i) => (i % 2 === 0 ? [[x, numbers[i + 1]]] : []));
const TRIANGLE = pairs([0, -1.5, 1.3, 1, -1.3, 1]);
const DIAMOND = pairs([0, -1.25, 1.25, 0, 0, 1.25, -1.25, 0]); // As large as a circle.
const CROSS = pairs([0, -1, 2, -3, 3, -2, 1, 0, 3, 2, 2, 3, 0, 1, -2, 3, -3, 2, -1, 0, -3, -2, -2, -3]);
const EDGE = { stroke: "#fff", width: 0.8 };
/** What marks where a facility stands. The `size` scales the `corners`. */
export const FACILITY_LOOKS = {
  remaining: { corners: TRIANGLE, size: 2.2, fill: "#3d6b94", ...EDGE },
  marked: { corners: TRIANGLE, size: 3.2, fill: "#1d252d", ...EDGE },
  named: { label: "Standing", corners: TRIANGLE, size: 4.5, fill: "#1d252d", ...EDGE },
  unbuilt: { label: "Unbuilt candidate", corners: TRIANGLE, size: 3, stroke: "#66717c", width: 0.9 },
  closed: { label: "Closed", corners: CROSS, size: 2.4, fill: "#8a0f4a", ...EDGE, width: 1.2 },
  opened: { label: "Opened", corners: star(5, 0.45), size: 10, fill: "#064d31", ...EDGE, width: 1.2 },
};
export const DOT_LOOKS = new Map([
  [COVERED, { label: "Covered", fill: "#7f9ab38c" }],
  [ALREADY, { label: "Already exposed", fill: "#4a3f63a6" }],
  [GAINS, { label: "Gains cover", fill: "#2fb57cd9", stroke: "#0a6b45", width: 0.4 }],
  [LOSES, { label: "Loses cover", corners: DIAMOND, fill: "#e0479ed9", stroke: "#8a0f4a", width: 0.4 }],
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
const WIDE_RADIUS = 12; // The same, around a siting's larger marks.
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

/** Begins a path around a place: the look's corners, or else a circle. */
export function trace(context, { corners }, x, y, size) {
  context.beginPath();
  if (!corners) context.arc(x, y, size, 0, 2 * Math.PI);
  for (const [dx, dy] of corners ?? []) context.lineTo(x + dx * size, y + dy * size);
  context.closePath();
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

/** The more marks of a kind there are, the smaller they are drawn. */
const scaleFor = (figures) => Math.max(0.55, Math.min(1, Math.sqrt(40 / figures.length)));

/** Whether a siting has "opened" or "closed" a range, whatever is lost; or nothing. */
function changeOf(model, range) {
  if (model.closed.has(range)) return "closed";
  return model.isSiting && model.opened.has(range) ? "opened" : undefined;
}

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

  outline(figure, look, radius = BARE_RADIUS) {
    const { context } = this;
    context.beginPath();
    if (figure.place && figure.rings.length === 0)
      context.arc(this.x(figure.place[0]), this.y(figure.place[1]), radius, 0, 2 * Math.PI);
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
    this.faded(remaining, (figure) => this.outline(figure, RANGE_LOOKS.remaining));
    this.lines(fragile, FRAGILE_LOOK);
    this.lines(closed, CLOSED_LOOK);
    this.dots(dots, colouring);
    this.outline({ rings: hazard }, HAZARD_LOOK);
    this.lines(causes, CAUSE_LOOK);
    const unbuilt = inState("unbuilt");
    this.faded(unbuilt, (figure) => this.marker(figure, FACILITY_LOOKS.unbuilt));
    const marked = ["failed", "protected", "closed", "opened", "fallen", "lost"].flatMap(inState);
    this.markedOutlines(model, marked);
    // Without a shape, a facility would be lost among the dots.
    const named = remaining.length <= 40 && (streets.length > 0 || model.isSiting) ? remaining : [];
    if (named.length > 0 || model.isSiting)
      for (const figure of remaining) this.marker(figure, FACILITY_LOOKS.named, scaleFor(remaining));
    else if (remaining.length <= 300)
      for (const figure of remaining) this.marker(figure, FACILITY_LOOKS.remaining);
    const changes = marked.filter(({ range }) => changeOf(model, range));
    for (const figure of marked.filter(isRange)) {
      const change = changeOf(model, figure.range);
      this.marker(
        figure,
        FACILITY_LOOKS[change ?? (model.isSiting ? "named" : "marked")],
        change ? scaleFor(changes) : 1,
      );
    }
    const assets = seen.filter((figure) => !isRange(figure));
    for (const figure of assets) this.square(figure, model.stateOf(figure.range));
    const labelled = marked.filter(
      ({ range }) => changes.length <= 60 || !["opened", "closed"].includes(model.stateOf(range)),
    );
    this.labels(model, [...labelled.reverse(), ...named, ...(assets.length <= 40 ? assets : [])]);
  }

  /** Hundreds of figures would hide the points, so the more there are, the fainter they are drawn. */
  faded(figures, draw) {
    this.context.globalAlpha = Math.max(0.12, Math.min(1, Math.sqrt(60 / figures.length)));
    for (const figure of figures) draw(figure);
    this.context.globalAlpha = 1;
  }

  markedOutlines(model, marked) {
    const isChange = ({ range }) => model.stateOf(range) === changeOf(model, range);
    const draw = (figure) => {
      const look = RANGE_LOOKS[model.stateOf(figure.range)];
      // A white ground lifts the circle from the dots of its own colour.
      if (model.isSiting && figure.rings.length === 0)
        this.outline(figure, { ...look, fill: "#ffffffd9" }, WIDE_RADIUS);
      else this.outline(figure, look);
    };
    this.faded(
      marked.filter((figure) => isChange(figure) && figure.rings.length > 0),
      draw,
    );
    for (const figure of marked) if (!isChange(figure)) draw(figure);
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
        if (radius < 1) {
          context.beginPath();
          context.rect(x - radius, y - radius, 2 * radius, 2 * radius);
        } else trace(context, look, x, y, radius);
        paint(context, radius < 1.8 ? plain : look);
      }
    }
  }

  marker({ place }, look, scale = 1) {
    trace(this.context, look, this.x(place[0]), this.y(place[1]), look.size * scale);
    paint(this.context, look);
  }

  square({ place }, state) {
    this.context.beginPath();
    this.context.rect(this.x(place[0]) - 4, this.y(place[1]) - 4, 8, 8);
    paint(
      this.context,
      state === "remaining" ? ASSET_LOOK : { ...ASSET_LOOK, fill: RANGE_LOOKS[state].stroke },
    );
  }

  /** One that would cover an earlier one goes to the other side, or is left out. */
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
      const [middle, y] = [this.x(place[0]), this.y(place[1]) + 4];
      const [gap, width] = [model.isSiting ? 13 : 7, context.measureText(id).width];
      const boxAt = (left) => [
        Math.min(left, middle - gap / 2),
        y - 12,
        Math.max(left + width, middle + gap / 2),
        y + 3,
      ];
      const x = [middle + gap, middle - gap - width].find(
        (left) => !taken.some((other) => meet(other, boxAt(left))),
      );
      if (x === undefined) continue;
      taken.push(boxAt(x));
      context.strokeText(id, x, y);
      context.fillText(id, x, y);
    }
  }
}
