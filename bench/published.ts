// npm run bench -- published [SET[:CASES]]. With no set, all of them.
import { deMoorSet, hendrixSet, zhengFedergruenSet, zipkinSet } from './published/exact.js';
import { jainRudiWangSet } from './published/jain-rudi-wang.js';
import { longLeadTimeSet } from './published/long-lead-times.js';
import { mdpaxSet } from './published/mdpax.js';
import { lateOrderSet, twoSupplierSet } from './published/supply.js';

const sets: Record<string, (part?: string) => Promise<string>> = {
  zipkin: zipkinSet,
  'de-moor': deMoorSet,
  hendrix: hendrixSet,
  'zheng-federgruen': zhengFedergruenSet,
  mdpax: mdpaxSet,
  'jain-rudi-wang': jainRudiWangSet,
  'long-lead-times': longLeadTimeSet,
  'two-suppliers': twoSupplierSet,
  'late-orders': lateOrderSet,
};

export async function run(argument?: string): Promise<void> {
  const [name, part] = argument?.split(':') ?? [];
  if (name !== undefined && !Object.hasOwn(sets, name)) {
    console.error(`There is no set "${name}". Choose from ${Object.keys(sets).join(', ')}.`);
    process.exit(2);
  }
  for (const chosen of name ? [name] : Object.keys(sets))
    console.log(`${await sets[chosen](part)}\n`);
}
