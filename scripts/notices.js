// A bundle holds other people's code and data, whose licences ask that their notices go with it.
import { readdirSync, readFileSync } from 'node:fs';

const NOTICE_FILE = /^(licen[cs]e|copying|notice)/i;
const RULE = '='.repeat(79);

const read = (path) => readFileSync(path, 'utf8').replaceAll('\r\n', '\n').trim();

/** The package's own files on its licence, or else that section of its README. */
function noticeOf(folder, { license, author }) {
  const names = readdirSync(folder).sort();
  const texts = names
    .filter((name) => NOTICE_FILE.test(name))
    .map((name) => read(`${folder}/${name}`));
  if (texts.length > 0) return texts.join('\n\n');
  const readme = names.find((name) => /^readme/i.test(name));
  const [section] = /^#* *licen[cs]e\b[^]*/im.exec(readme ? read(`${folder}/${readme}`) : '') ?? [];
  if (section) return section;
  if (!license) throw new Error(`${folder} states no licence, so it cannot be bundled.`);
  const by = author ? `, by ${author.name ?? author}` : '';
  return `Published under the licence ${license}${by}. The package has no notice of its own.`;
}

/** The notices of the packages that these files belong to. Those with the same text share it. */
export function noticesOf(files) {
  const folders = files.map((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0]);
  const byText = new Map();
  for (const folder of [...new Set(folders)].filter(Boolean).sort()) {
    const manifest = JSON.parse(read(`${folder}/package.json`));
    const text = noticeOf(folder, manifest);
    const title = `${manifest.name} ${manifest.version} (${manifest.license ?? 'see below'})`;
    byText.set(text, new Set(byText.get(text)).add(title));
  }
  const entries = [...byText].map(([text, titles]) => [RULE, ...titles, RULE, '', text].join('\n'));
  const opening = 'Fractile bundles the packages below. Each is under its own licence.';
  return `${[opening, ...entries].join('\n\n')}\n`;
}
