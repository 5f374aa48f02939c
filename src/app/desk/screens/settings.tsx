import type { JSX } from 'preact';
import { packedShop, SHOP_ARCHIVE } from '../../../files/shop-archive.js';
import { download } from '../../parts/download.js';
import { Heading, Section } from '../../parts/screen.js';
import { linkTo } from '../../route.js';
import { contentsOf } from '../shop/shop-file.js';
import type { Shop } from '../shop/week.js';
import { copyText, today } from '../words.js';
import { Calendar } from './calendar.js';
import { Terms } from './terms.js';

export async function saveCopy({ kept }: Shop): Promise<void> {
  // A box that was just left may still be saving.
  await kept.settled();
  const { stored, folder } = kept.state;
  const name =
    stored.name
      .replace(/[^\p{L}\p{N}]+/gu, '-')
      .replace(/^-|-$/g, '')
      .slice(0, 60) || 'shop';
  download(`${name}-${today()}${SHOP_ARCHIVE}`, packedShop(contentsOf(folder)));
  await kept.note({ copiedAt: Date.now() });
}

export function Settings({ shop }: { shop: Shop }): JSX.Element {
  return (
    <>
      <Heading
        title={shop.stored.name}
        lead="Every change is saved in this browser at once, and can be undone."
      >
        <a class="button" href={linkTo('shops')}>
          Open another shop
        </a>
      </Heading>
      <Section
        title="Keep a copy"
        note="A browser may clear its storage. A copy is one file with your exports, decisions and orders. Drop it on this page to open it, on any computer."
      >
        <div class="row">
          <button class="main" onClick={() => saveCopy(shop)}>
            Save a copy
          </button>
          <span role="status">{copyText(shop.stored)}</span>
        </div>
      </Section>
      <Section title="On your purchase orders">
        <Terms
          shop={shop}
          path={['company']}
          whose="the shop"
          names={['name', 'address', 'email', 'currency']}
        />
      </Section>
      <Section
        title="Usual terms"
        note="They hold for an item unless it, or its supplier, has its own."
      >
        <Terms
          shop={shop}
          path={['options']}
          whose="the shop"
          names={[
            'leadTime',
            'orderEvery',
            'shelfLife',
            'holidays',
            'serviceLevel',
            'fillRate',
            'shortage',
            'holding',
            'orderDays',
            'deliveryDays',
          ]}
        />
      </Section>
      <Calendar shop={shop} />
    </>
  );
}
