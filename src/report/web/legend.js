// How the dots are coloured, and the key to the map.

/** By their state; or on a map of today's cover, by a shading, until a loss makes that stale. */
export function colouringOf(model, classes, shading) {
  if (shading && !model.isChanged)
    return { looks: shading.looks, lookOf: (dot) => Number(shading.ofDots[dot]) };
  const { hasClosures, map } = model.data;
  const hasArea = hasClosures && map.outlines.length > 0;
  const isLeftOut = {
    [INSIDE]: !hasArea,
    [GAINS]: !model.isSiting || model.opened.size === 0,
    [LOSES]: model.closed.size === 0,
    [NEWLY]: model.isSiting && model.removed.size === 0,
  };
  const outcomes = [...DOT_LOOKS.keys()].filter((outcome) => !isLeftOut[outcome]);
  const looks = outcomes.map((outcome) =>
    outcome === NEWLY && hasClosures
      ? { ...DOT_LOOKS.get(outcome), label: "Cut off" }
      : DOT_LOOKS.get(outcome),
  );
  return { looks, lookOf: (dot) => outcomes.indexOf(model.outcomeOf(classes[dot])) };
}

export function fillLegend(list, model, dotLooks, hasCauseLines) {
  const entry = (look, radius) => {
    const canvas = element("canvas", { width: 44, height: 44 });
    const context = canvas.getContext("2d");
    context.scale(2, 2);
    if (look === ASSET_LOOK) context.rect(7, 7, 8, 8);
    else if (radius > 0) trace(context, look, 11, 11, radius);
    else for (const x of [2, 20]) context.lineTo(x, 11);
    paint(context, look);
    return element("li", {}, canvas, look.label);
  };
  const { map, failed, scenes, hasCandidates } = model.data;
  const lookOf = (state) =>
    state === "protected" && hasCandidates && !model.isSiting
      ? { ...RANGE_LOOKS.protected, label: "Built or protected" }
      : RANGE_LOOKS[state];
  const isUsed = {
    lost: !model.isSiting || model.removed.size > 0,
    fallen: model.dependants.size > 0,
    remaining: !model.isSiting,
    failed: failed.length > 0,
    protected: model.protected.size + scenes.at(-1).protected.length > 0,
  };
  const states = Object.keys(isUsed).filter((state) => isUsed[state] && map.figures.length > 0);
  const hasMark = {
    opened: model.isSiting && model.opened.size > 0,
    closed: model.closed.size > 0,
    named: model.isSiting,
    unbuilt: hasCandidates,
  };
  const marks = Object.keys(hasMark).filter((mark) => hasMark[mark] && map.figures.length > 0);
  list.replaceChildren(
    ...[...dotLooks].reverse().map((look) => entry(look, 5)),
    ...marks.map((mark) => entry(FACILITY_LOOKS[mark], FACILITY_LOOKS[mark].size)),
    ...states.map((state) => entry(lookOf(state), 9)),
    ...(map.figures.some(([range]) => model.assets.has(range)) ? [entry(ASSET_LOOK)] : []),
    ...(hasCauseLines ? [entry(CAUSE_LOOK, 0)] : []),
    ...(map.outlines.length > 0 ? [entry(HAZARD_LOOK, 9)] : []),
    ...(map.streets.length > 0 ? [entry(STREET_LOOK, 0)] : []),
    ...(map.fragile.length > 0 ? [entry(FRAGILE_LOOK, 0)] : []),
    ...(map.closed.some((lines) => lines.length > 0) ? [entry(CLOSED_LOOK, 0)] : []),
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
    const text = `A ${model.isSiting ? "mark" : "triangle"} is only a spot in its ${model.data.words.range[0]}'s range, and not where it stands.`;
    list.append(element("li", {}, text));
  }
  if (map.lacksStreets) list.append(element("li", {}, "The slowest roads are not drawn."));
  if (map.lacksFigures) {
    const which = hasCandidates ? "that stay unbuilt, or are away from the damage," : "away from the damage";
    list.append(element("li", {}, `The ${model.data.words.thing[1]} ${which} are not drawn.`));
  }
}
