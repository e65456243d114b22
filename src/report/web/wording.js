// The page's phrases, as those of src/answers/.

export function counted(count, noun) {
  return `${readable(count)} ${noun[count === 1 ? 0 : 1]}`.trimEnd();
}

/** As in "7 masts and 1 asset". */
export function countedThings(model, things) {
  const { range, asset } = model.data.words;
  const assets = things.filter((thing) => model.assets.has(thing)).length;
  const ranges = counted(things.length - assets, range);
  if (assets === 0) return ranges;
  return assets === things.length ? counted(assets, asset) : `${ranges} and ${counted(assets, asset)}`;
}

/** As in "12 of 16 firefighters arrive", for a class of points. Nothing without needs, or where the page does not know. */
export function arrival(model, index) {
  const { words, supplies } = model.data;
  const [supply, need] = [model.left[index], model.needOf(index)];
  if (supplies === null || supply === undefined) return "";
  if (need === 0) return "nothing is needed";
  const isMet = supply > need;
  const part = isMet ? readable(supply) : `${readable(supply)} of ${readable(need)}`;
  const surplus = isMet ? `, for a need of ${readable(need)}` : "";
  const noun = words.need[need === 1 && !isMet ? 0 : 1];
  if (!noun) return `a supply of ${part} is left${surplus}`;
  const [one, many] = words.countsRanges ? ["is left", "are left"] : ["arrives", "arrive"];
  return `${part} ${noun} ${!isMet && (supply === 1 || need === 1) ? one : many}${surplus}`;
}

/** The fallen ranges and assets that this removal would take along by itself. */
export function takenBy(model, removal) {
  return [...model.consequences([removal]).keys()].filter((range) => model.fallen.has(range));
}

/** What a range or an asset is called, and its part in the loss. */
export function aboutRange(model, range) {
  const name = model.data.ranges[range].slice(0, 2).join(" ").trim();
  if (model.fallen.has(range)) return `${name} ${model.obstacle(range)}`;
  const taken = model.removed.has(range) ? takenBy(model, range) : [];
  return taken.length > 0 ? `Losing ${name} takes ${countedThings(model, taken)} with it` : name;
}
