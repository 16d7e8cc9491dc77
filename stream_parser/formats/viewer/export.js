// Saves the open sentence as a file.

const SVG_STYLES = [
  "fill", "stroke", "stroke-width", "stroke-dasharray", "stroke-linecap", "stroke-linejoin", "paint-order",
  "opacity", "font-family", "font-size", "font-weight", "text-anchor",
];
// XML cannot hold these, even as entities.
const NOT_XML = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g;

// The diagrams as they are shown, one under the other, with no need of the page's style sheet.
function standaloneSvg(diagrams) {
  const parts = [];
  let width = 0, height = 0;
  for (const { node } of diagrams) {
    const box = node.getBBox(), transform = `translate(${MARGIN - box.x} ${height + MARGIN - box.y})`;
    parts.push(svg("g", { transform }, [...node.children].map(styledCopy)));
    width = Math.max(width, Math.ceil(box.width) + 2 * MARGIN);
    height += Math.ceil(box.height) + 2 * MARGIN;
  }
  const paper = svg("rect", { width, height, fill: "white" });
  const picture = svg("svg", { width, height, viewBox: `0 0 ${width} ${height}` }, paper, parts);
  return new XMLSerializer().serializeToString(picture).replace(NOT_XML, "\ufffd");
}

function styledCopy(node) {
  if (node.nodeType === Node.TEXT_NODE) return node.data;
  const style = getComputedStyle(node);
  // Some editors would paint a transparent stroke in black.
  if (style.display === "none" || style.stroke === "rgba(0, 0, 0, 0)") return null;
  const geometry = [...node.attributes].filter(({ name }) => /^(d|x|y|rx|width|height)$/.test(name));
  const attributes = Object.fromEntries([
    ...geometry.map(({ name, value }) => [name, value]),
    ...SVG_STYLES.map((name) => [name, style.getPropertyValue(name)]),
  ]);
  return svg(node.tagName, attributes, [...node.childNodes].map(styledCopy));
}

function download(name, content) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}
