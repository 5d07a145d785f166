import assert from "node:assert/strict";

/** The two builds have their own exp and log, so a search can end in another sixth digit. */
export function assertSame(page, program, path = "") {
  if (typeof program === "number") {
    assert.ok(Math.abs(page - program) <= 1e-5 * Math.max(Math.abs(program), 0.01), `${path}: ${page} is not ${program}`);
  } else if (typeof program !== "object" || program === null) {
    assert.equal(page, program, path);
  } else {
    assert.deepEqual(Object.keys(page), Object.keys(program), path);
    for (const key of Object.keys(program)) assertSame(page[key], program[key], `${path}.${key}`);
  }
}
