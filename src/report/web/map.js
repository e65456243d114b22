// The Leaflet map: its background, its controls, and which range a click means.

function holds({ rings, box }, x, y) {
  if (x < box[0] || x > box[2] || y < box[1] || y > box[3]) return false;
  let isInside = false;
  for (const ring of rings) {
    for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
      const [ax, ay, bx, by] = [ring[i], ring[i + 1], ring[j], ring[j + 1]];
      if (ay > y !== by > y && x < ax + ((y - ay) / (by - ay)) * (bx - ax)) isInside = !isInside;
    }
  }
  return isInside;
}

/** The plane's scale, in its own units. */
const PlainScale = L.Control.extend({
  options: { position: "bottomleft" },
  onAdd(map) {
    const line = element("div", { className: "leaflet-control-scale-line" });
    map.on("zoomend", () => {
      const unit = this.options.unit / 2 ** map.getZoom();
      const power = 10 ** Math.floor(Math.log10(110 * unit));
      const length = [5, 2, 1].find((digit) => digit * power <= 110 * unit) * power;
      line.style.width = `${length / unit}px`;
      line.textContent = `${readable(length)} units`;
    });
    return element("div", { className: "leaflet-control-scale" }, line);
  },
});

export class NetworkMap {
  constructor(container, model, onChoice) {
    const drawn = model.data.map;
    const { grid, isOnEarth } = drawn;
    this.model = model;
    this.map = L.map(container, {
      crs: isOnEarth ? L.CRS.EPSG3857 : L.CRS.Simple,
      zoomSnap: 0.25,
      maxZoom: 19,
      minZoom: 0,
      zoomAnimation: false,
      fadeAnimation: false,
      doubleClickZoom: false,
      scrollWheelZoom: false,
      attributionControl: isOnEarth,
    });
    // The wheel scrolls the page until the reader turns to the map.
    this.map
      .on("focus", () => this.map.scrollWheelZoom.enable())
      .on("blur", () => this.map.scrollWheelZoom.disable());

    const planeSteps = 2 ** 14; // To a pixel at zoom 0.
    const place = (x, y) =>
      isOnEarth
        ? L.latLng(grid.y + y * grid.unit, grid.x + x * grid.unit)
        : L.latLng(y / planeSteps, x / planeSteps);
    const places = (steps) => {
      const all = [];
      for (let i = 0, x = 0, y = 0; i < steps.length; i += 2) {
        x += steps[i];
        y += steps[i + 1];
        all.push(place(x, y));
      }
      return all;
    };
    const pixels = (steps) =>
      places(steps)
        .map((each) => this.map.project(each, 0))
        .flatMap(({ x, y }) => [x, y]);
    this.figures = drawn.figures.map(([range, at, rings]) => ({
      range,
      place: pixels(at),
      rings: rings.map(pixels),
    }));
    for (const figure of this.figures) figure.box = boxOf([figure.place, ...figure.rings]);
    this.outlines = drawn.outlines.map((rings) => rings.map(pixels));
    const classes = [];
    for (const step of drawn.dots.classes) classes.push((classes.at(-1) ?? 0) + step);
    this.dots = { places: pixels(drawn.dots.places), classes, sizes: drawn.dots.sizes };
    this.limits = L.latLngBounds(places(drawn.box));

    if (isOnEarth) this.addEarth((name) => drawn[name].map(places));
    else new PlainScale({ unit: grid.unit * planeSteps }).addTo(this.map);
    [this.canvas, this.overlay] = ["drawing", "pointed"].map((id) =>
      this.map.getPane("overlayPane").appendChild(element("canvas", { id })),
    );
    this.map.on("moveend", () => this.draw());
    this.map.on("click", ({ latlng }) => onChoice(this.rangeAt(latlng)));
    this.map
      .on("mousemove", ({ latlng }) => this.point(this.rangeAt(latlng)))
      .on("mouseout", () => this.point());
    model.listen((isNewScene) => (isNewScene ? this.focus() : this.draw()));
    const refit = () => {
      if (this.map.getSize().x !== container.clientWidth) this.focus();
    };
    new ResizeObserver(refit).observe(container);
    window.matchMedia("print").addEventListener("change", refit);
  }

  addEarth(linesOf) {
    const { map } = this;
    map.getContainer().classList.add("earth");
    map.createPane("land").style.zIndex = 100; // Under the tiles.
    const common = { pane: "land", interactive: false, smoothFactor: 0.5 };
    const shore = { ...common, color: "#a9b8c4", weight: 0.7, fillOpacity: 1 };
    L.polygon(linesOf("land"), { ...shore, fillColor: "#fbfaf7" }).addTo(map);
    L.polyline(linesOf("provinces"), { ...common, color: "#cdc7bd", weight: 0.8 }).addTo(map);
    L.polygon(linesOf("lakes"), { ...shore, fillColor: "#e3edf4" }).addTo(map);
    L.polyline(linesOf("borders"), { ...common, color: "#a9a39a", weight: 1 }).addTo(map);
    L.control.scale().addTo(map);
    map.attributionControl.setPrefix("Leaflet").addAttribution("Natural Earth");

    const tiles = L.tileLayer("https://tile.openstreetmap.org/{z}/{x}/{y}.png", {
      maxZoom: 19,
      opacity: 0.75,
      attribution: '© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors',
    });
    const box = element("input", {
      id: "tiles",
      type: "checkbox",
      onchange: () => (box.checked ? tiles.addTo(map) : tiles.remove()),
    });
    const label = element("label", { className: "leaflet-bar map-switch" }, box, "Street map (online)");
    L.DomEvent.disableClickPropagation(label);
    Object.assign(L.control(), { onAdd: () => label }).addTo(map);
  }

  /** Shows the damage and the plan; or, without either, everything. */
  focus() {
    const { model, map, figures, dots } = this;
    const plan = model.data.scenes[model.scene].protected;
    const marked = figures.filter(({ range }) => model.removed.has(range) || plan.includes(range));
    const lines = marked.map(({ box }) => box).concat(this.outlines[model.scene] ?? []);
    // A facility without a shape does not show how far its loss reaches.
    if (marked.some(({ rings }) => rings.length === 0)) {
      const isDamage = (_, i) => model.states[dots.classes[Math.floor(i / 2)]] === NEWLY;
      const damage = dots.places.filter(isDamage);
      lines.push(damage.length > 0 ? damage : dots.places);
    }
    const box = boxOf(lines.length > 0 ? lines : [dots.places, ...figures.map((figure) => figure.box)]);
    const bounds = L.latLngBounds(map.unproject(box.slice(0, 2), 0), map.unproject(box.slice(2), 0));
    map.invalidateSize({ pan: false });
    map.fitBounds(bounds.pad(0.12), { animate: false, maxZoom: model.data.map.isOnEarth ? 16 : 14 });
    map.setMaxBounds(this.limits);
    this.draw();
  }

  painterOn(canvas) {
    const { map } = this;
    const corner = map.getPixelBounds().min;
    L.DomUtil.setPosition(canvas, map.containerPointToLayerPoint([0, 0]));
    return new Painter(canvas, {
      left: corner.x,
      top: corner.y,
      width: map.getSize().x,
      height: map.getSize().y,
      scale: 2 ** map.getZoom(),
    });
  }

  draw() {
    this.painterOn(this.canvas).all(
      this.model,
      this.figures,
      this.dots,
      this.outlines[this.model.scene] ?? [],
    );
    this.point();
  }

  point(range) {
    if (range === this.pointed && range !== undefined) return;
    this.pointed = range;
    this.painterOn(this.overlay).pointed(this.figures.filter((figure) => figure.range === range));
    const container = this.map.getContainer();
    container.classList.toggle("pointing", range !== undefined && !this.model.obstacle(range));
    container.title = range === undefined ? "" : this.model.data.ranges[range].slice(0, 2).join(" ").trim();
  }

  /** Of the ranges that hold the place or stand just beside it, the nearest. Of two at one place, the lost one. */
  rangeAt(place) {
    const { x, y } = this.map.project(place, 0);
    const reach = 10 / 2 ** this.map.getZoom();
    let best = { distance: Infinity };
    for (const figure of this.figures) {
      const distance =
        Math.hypot(figure.place[0] - x, figure.place[1] - y) -
        (this.model.removed.has(figure.range) ? reach / 100 : 0);
      if (distance < best.distance && (distance < reach || holds(figure, x, y)))
        best = { distance, range: figure.range };
    }
    return best.range;
  }
}

export function fillLegend(list, model) {
  const entry = (look, radius) => {
    const canvas = element("canvas", { width: 44, height: 44 });
    const context = canvas.getContext("2d");
    context.scale(2, 2);
    context.arc(11, 11, radius, 0, 2 * Math.PI);
    paint(context, look);
    return element("li", {}, canvas, look.label);
  };
  const { map, failed, scenes, candidates } = model.data;
  const lookOf = (state) =>
    state === "protected" && candidates.length > 0
      ? { ...RANGE_LOOKS.protected, label: "Built or protected" }
      : RANGE_LOOKS[state];
  const isUsed = {
    lost: true,
    remaining: true,
    unbuilt: candidates.length > 0,
    failed: failed.length > 0,
    protected: model.protected.size + scenes.at(-1).protected.length > 0,
  };
  const states = Object.keys(isUsed).filter((state) => isUsed[state] && map.figures.length > 0);
  list.append(
    ...[...DOT_LOOKS.values()].reverse().map((look) => entry(look, 5)),
    ...states.map((state) => entry(lookOf(state), state === "unbuilt" ? 3 : 9)),
    ...(map.outlines.length > 0 ? [entry(HAZARD_LOOK, 9)] : []),
  );
  list.append(
    element(
      "li",
      {},
      map.isBinned
        ? "Nearby points are drawn as one; the totals are exact."
        : "A dot's area shows its weight.",
    ),
  );
  if (map.hasStandIns) {
    const text = `A triangle is only a spot in its ${model.data.rangeNoun[0]}'s range, and not where it stands.`;
    list.append(element("li", {}, text));
  }
  if (map.lacksFigures)
    list.append(element("li", {}, `The ${model.data.rangeNoun[1]} away from the damage are not drawn.`));
}
