import assert from "node:assert/strict";
import { gradeColor, SPHERE, THEMES } from "../../lib/plot/drawing/palette.ts";

function linear(hex) {
  return [...Uint8Array.fromHex(hex.slice(1))].map((byte) => byte / 255)
    .map((value) => value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
}

const times = (matrix, rgb) =>
  matrix.map((row) => row.reduce((sum, each, i) => sum + each * rgb[i], 0));

const TO_XYZ = [[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]];

/** Full dichromacy in linear RGB (Machado, Oliveira and Fernandes, 2009). */
const VISION = {
  protanopia: [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
  deuteranopia: [[0.367, 0.861, -0.228], [0.28, 0.673, 0.047], [-0.012, 0.043, 0.969]],
  tritanopia: [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
};

function lab(rgb) {
  const [x, y, z] = times(TO_XYZ, rgb.map((value) => Math.max(0, value)))
    .map((value, i) => Math.cbrt(value / [0.9505, 1, 1.089][i]));
  return [116 * y - 16, 500 * (x - y), 200 * (y - z)];
}

function contrast(...colors) {
  const [a, b] = colors.map((color) => times(TO_XYZ, linear(color))[1] + 0.05);
  return Math.max(a / b, b / a);
}

Deno.test("the grades' colours lie at least 15 CIELAB units apart for dichromats", () => {
  for (const [vision, matrix] of Object.entries(VISION)) {
    const seen = [..."ABCD"].map((grade) => lab(times(matrix, linear(gradeColor(grade)))));
    seen.forEach((a, i) => {
      for (const b of seen.slice(i + 1)) {
        const apart = Math.hypot(...a.map((value, k) => value - b[k]));
        assert.ok(apart >= 15, `${vision}: ${apart}`);
      }
    });
  }
});

Deno.test("text has a contrast of 7 and grades of 2 in either theme", () => {
  assert.ok(contrast(SPHERE.ink, SPHERE.shade) >= 7);
  for (const { ink, paper } of Object.values(THEMES)) {
    assert.ok(contrast(ink, paper) >= 7);
    for (const grade of "ABCD") assert.ok(contrast(gradeColor(grade), paper) >= 2, grade);
  }
});
