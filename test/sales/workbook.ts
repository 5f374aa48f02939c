import { strToU8, zipSync } from 'fflate';

export type Cell = string | number | boolean | Date | null | { xml: string };

const NAMESPACE = 'http://schemas.openxmlformats.org';
const RELATION = `${NAMESPACE}/officeDocument/2006/relationships`;
const MAIN = `xmlns="${NAMESPACE}/spreadsheetml/2006/main"`;

function cellXml(cell: Cell, place: string) {
  if (cell === null) return '';
  if (cell instanceof Date)
    return `<c r="${place}" s="1"><v>${cell.getTime() / 86_400_000 + 25_569}</v></c>`;
  if (typeof cell === 'object') return `<c r="${place}"${cell.xml}</c>`;
  if (typeof cell === 'string') return `<c r="${place}" t="inlineStr"><is><t>${cell}</t></is></c>`;
  return `<c r="${place}"${typeof cell === 'boolean' ? ' t="b"' : ''}><v>${Number(cell)}</v></c>`;
}

/** A small .xlsx file with these sheets, of at most 26 columns each, and further XML in the book and after the cells. */
export function workbook(sheets: Record<string, Cell[][]>, { book = '', after = '' } = {}) {
  const each = (xml: (name: string, number: number) => string) =>
    Object.keys(sheets)
      .map((name, index) => xml(name, index + 1))
      .join('');
  const files: Record<string, string> = {
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATION}"><sheets>${each((name, n) => `<sheet name="${name}" sheetId="${n}" r:id="r${n}"/>`)}</sheets>${book}</workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships xmlns="${NAMESPACE}/package/2006/relationships">${each((_, n) => `<Relationship Id="r${n}" Type="${RELATION}/worksheet" Target="worksheets/sheet${n}.xml"/>`)}<Relationship Id="s" Type="${RELATION}/styles" Target="styles.xml"/></Relationships>`,
    'xl/styles.xml': `<styleSheet ${MAIN}><numFmts><numFmt numFmtId="164" formatCode="00000"/><numFmt numFmtId="165" formatCode="[Red]0 &quot;a day&quot;"/></numFmts><cellXfs>${[0, 14, 164, 165, 31, 57].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`,
    'xl/sharedStrings.xml': `<sst ${MAIN}><si><t/></si><si><r><t xml:space="preserve">Fish &amp; </t></r><r><rPr><b/></rPr><t>chips</t></r></si></sst>`,
  };
  Object.values(sheets).forEach((rows, index) => {
    const xml = rows.map((cells, row) => {
      const inner = cells.map((cell, column) =>
        cellXml(cell, `${String.fromCharCode(65 + column)}${row + 1}`),
      );
      return `<row r="${row + 1}">${inner.join('')}</row>`;
    });
    files[`xl/worksheets/sheet${index + 1}.xml`] =
      `<worksheet ${MAIN}><sheetData>${xml.join('')}</sheetData>${after}</worksheet>`;
  });
  return zipSync(
    Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(xml)])),
  );
}
