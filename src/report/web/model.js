// The state of the page, and its counts. The scripts of this folder are joined into one module.
//
// The data has `classes` of points as [weight, points, ranges], with each range as the step from the last. The first is already exposed and the second
// always covered; `ranges` as [id, name, switchable, cost]; `scenes`, each a result; `heavy` points as
// [id, name, weight, class]; `candidates`, which cover only in the scenes that protect them; and a `map` or null.
// Where it `hasClosures`, the classes have no ranges: each scene lists those that it has `cutOff`, and those `inside`.

export const ALREADY = 0;
export const COVERED = 1;
export const NEWLY = 2;
/** Newly exposed, and within the area that has closed the roads. */
export const INSIDE = 3;

/** A sum that makes up for its rounding, as the program's does. */
class Sum {
  sum = 0;
  error = 0;

  add(term) {
    const sum = this.sum + term;
    const part = sum - this.sum;
    this.error += this.sum - (sum - part) + (term - part);
    this.sum = sum;
  }

  get value() {
    return this.sum + this.error;
  }
}

export class Model {
  listeners = [];

  constructor(data) {
    this.data = data;
    for (const [, , ranges] of data.classes) {
      for (let i = 1; i < ranges.length; i++) ranges[i] += ranges[i - 1];
    }
    this.failed = new Set(data.failed);
    this.choose(data.main);
  }

  choose(scene) {
    this.scene = scene;
    this.removed = new Set(this.data.scenes[scene].removed);
    this.protected = new Set([...this.data.protected, ...this.data.scenes[scene].protected]);
    this.unbuilt = new Set(this.data.candidates.filter((range) => !this.protected.has(range)));
    this.recount(true);
  }

  get isChanged() {
    const { removed } = this.data.scenes[this.scene];
    return removed.length !== this.removed.size || removed.some((range) => !this.removed.has(range));
  }

  stateOf(range) {
    if (this.removed.has(range)) return "lost";
    if (this.failed.has(range)) return "failed";
    if (this.unbuilt.has(range)) return "unbuilt";
    return this.protected.has(range) ? "protected" : "remaining";
  }

  /** Why the range cannot be switched, or nothing. */
  obstacle(range) {
    if (this.failed.has(range)) return "has already failed";
    if (this.unbuilt.has(range)) return "is not built";
    if (this.protected.has(range)) return "is protected";
    if (this.data.hasClosures) return "cannot be switched, as a page cannot search the roads again";
    return this.data.ranges[range][2] ? "" : "cannot be switched in a report of this size";
  }

  toggle(range) {
    if (this.obstacle(range)) return;
    if (!this.removed.delete(range)) this.removed.add(range);
    this.recount(false);
  }

  recount(isNewScene) {
    if (this.data.hasClosures) this.takeClosure();
    else this.applyRule();
    for (const listener of this.listeners) listener(isNewScene);
  }

  takeClosure() {
    const { classes, scenes } = this.data;
    const { cutOff, inside, removed, worth, newly, already } = scenes[this.scene];
    this.states = classes.map((_, index) => Math.min(index, COVERED));
    for (const index of cutOff) this.states[index] = NEWLY;
    for (const index of inside) this.states[index] = INSIDE;
    this.points = [ALREADY, ...cutOff, ...inside].reduce((sum, index) => sum + classes[index][1], 0);
    this.worth = new Map(removed.map((range, i) => [range, { value: worth[i] }]));
    Object.assign(this, { newly, already });
  }

  applyRule() {
    const { classes, isFrozen, worth } = this.data;
    const newly = new Sum();
    const already = new Sum();
    already.add(classes[ALREADY][0]);
    this.worth = new Map([...this.removed].map((range) => [range, new Sum()]));
    this.points = classes[ALREADY][1];
    this.states = classes.map(([weight, points, ranges], index) => {
      if (index <= COVERED) return index;
      // The page's copy of the rule in model/exposure.hpp, against which it is tested.
      if (!ranges.every((range) => this.removed.has(range) || this.unbuilt.has(range))) return COVERED;
      const isNew = ranges.some((range) => this.removed.has(range));
      (isNew ? newly : already).add(weight);
      this.points += points;
      for (const range of isFrozen ? [] : ranges) this.worth.get(range)?.add(weight);
      return isNew ? NEWLY : ALREADY;
    });
    for (const [index, range] of isFrozen ? [...this.removed].entries() : [])
      this.worth.get(range).add(worth[index]);
    this.newly = newly.value;
    this.already = already.value;
  }

  /** Calls it now, and after each change. */
  listen(listener) {
    this.listeners.push(listener);
    listener(true);
  }
}

export function readable(number) {
  return number.toLocaleString("en-US", Number.isInteger(number) ? {} : { maximumSignificantDigits: 12 });
}

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}
