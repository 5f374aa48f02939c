import manifest from '../../package.json' with { type: 'json' };
import type { Origin } from '../report/html/page.js';

/** A value as a program would write it. Rows and bytes are only counted. */
function written(value: unknown, isTable: boolean): string {
  if (typeof value === 'string')
    return `'${JSON.stringify(value).slice(1, -1).replaceAll("'", "\\'")}'`;
  if (typeof value === 'function') return value.name || 'function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Date) return written(value.toJSON(), false);
  if ('byteLength' in value) return `${value.byteLength} bytes`;
  if (Array.isArray(value)) {
    if (isTable && typeof value[0] === 'object') return `${value.length} rows`;
    return `[${value.map((entry) => written(entry, isTable)).join(', ')}]`;
  }
  const fields = Object.entries(value).map(([name, field]) => {
    const key = /^\w+$/.test(name) ? name : written(name, false);
    return `${key}: ${written(field, name !== 'agents' && isTable)}`;
  });
  return fields.length > 0 ? `{ ${fields.join(', ')} }` : '{}';
}

/** What a report says about the call that made it. */
export function callOrigin(name: string, source: unknown, options: object): Origin {
  const isScenario = typeof source === 'object' && source !== null && 'demand' in source;
  const subject = isScenario ? 'scenario' : written(source, true);
  return { version: manifest.version, command: `${name}(${subject}, ${written(options, true)})` };
}
