// On its way to PDF, nbconvert runs Inkscape on every output that has SVG and no PDF, and fails without Inkscape,
// although it goes on to set the output's LaTeX instead. This page stands in, so that Inkscape is not needed.

const content = 'BT /F 10 Tf 4 6 Td (This output is drawn in its SVG and LaTeX forms.) Tj ET';
const font = '<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>';
const objects = [
  '<</Type/Catalog/Pages 2 0 R>>',
  '<</Type/Pages/Kids[3 0 R]/Count 1>>',
  `<</Type/Page/Parent 2 0 R/MediaBox[0 0 240 20]/Resources<</Font<</F${font}>>>>/Contents 4 0 R>>`,
  `<</Length ${content.length}>>\nstream\n${content}\nendstream`,
];

/** In base64. */
export function standInPdf(): string {
  let file = '%PDF-1.4\n';
  let index = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  objects.forEach((object, number) => {
    index += `${String(file.length).padStart(10, '0')} 00000 n \n`;
    file += `${number + 1} 0 obj\n${object}\nendobj\n`;
  });
  const trailer = `trailer\n<</Size ${objects.length + 1}/Root 1 0 R>>\nstartxref\n${file.length}\n%%EOF\n`;
  return Buffer.from(file + index + trailer).toString('base64');
}
