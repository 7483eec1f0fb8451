/** Labels that the browser draws over one another or beyond the figure's edge. */
export async function labelFaults(page, { svg }) {
  await page.setContent(svg);
  return await page.evaluate(() => {
    const frame = document.querySelector("svg").getBoundingClientRect();
    const labels = [...document.querySelectorAll("text")].filter((text) => text.textContent.trim())
      .map((text) => {
        const { left, right, top, bottom } = text.getBoundingClientRect();
        // A line's box is taller than its letters, by the leading above and below.
        const leading = 0.1 * parseFloat(getComputedStyle(text).fontSize);
        const [dx, dy] = text.getScreenCTM().a === 0 ? [leading, 0] : [0, leading];
        return {
          text: text.textContent,
          left: left + dx,
          right: right - dx,
          top: top + dy,
          bottom: bottom - dy,
        };
      });
    const isClipped = (a) =>
      a.left < frame.left || a.right > frame.right || a.top < frame.top || a.bottom > frame.bottom;
    const overlap = (a, b) =>
      a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    return labels.flatMap((a, i) => [
      ...isClipped(a) ? [`"${a.text}" is clipped`] : [],
      ...labels.slice(i + 1).filter((b) => overlap(a, b)).map((b) =>
        `"${a.text}" overlaps "${b.text}"`
      ),
    ]);
  });
}
