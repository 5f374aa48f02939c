import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { FileName } from '../../../library/reading/flags.js';
import { sum } from '../../../model/arithmetic.js';
import { Dialog } from '../../parts/dialog.js';
import { useDrop } from '../../parts/file-picker.js';
import { useJob } from '../../parts/job.js';
import { JobStatus } from '../../parts/notices.js';
import { goTo } from '../../route.js';
import type { OnOpen } from '../desk.js';
import { EXAMPLE, ORDER_DATE, withSettings } from '../shop/shop-file.js';
import { helper, type Shop } from '../shop/week.js';
import { bytesOf, sorted, withExports, type Export } from './exports.js';
import { holdsShop, newShop } from './new-shop.js';

export interface Intake {
  /** Takes new exports, all of one kind if that is given. */
  readonly take: (files: readonly File[], kind?: FileName) => void;
  readonly isOver: boolean;
  readonly status: JSX.Element;
}

/** Takes the files that are chosen, or dropped on any screen of a shop. */
export function useIntake(shop: Shop, onOpen: OnOpen): Intake {
  const job = useJob<void>(() => helper.stop());
  const [doubtful, setDoubtful] = useState<readonly Export[]>();
  const save = async (exports: readonly Export[], joins?: FileName[]): Promise<void> => {
    const hasSales = exports.some(({ kind }) => kind === 'sales');
    const isSaved = await shop.kept.change(
      `loaded ${exports.map(({ name }) => name).join(', ')}`,
      (folder) =>
        withSettings(
          withExports(folder, exports, joins),
          hasSales
            ? [
                [ORDER_DATE, null],
                [EXAMPLE, null],
              ]
            : [],
        ),
    );
    if (isSaved) goTo('files');
  };
  const take: Intake['take'] = (chosen, kind) =>
    job.run('Looking at your files', async () => {
      if (holdsShop(chosen)) return onOpen(...(await newShop(helper, chosen)));
      const files = await Promise.all(chosen.map(bytesOf));
      const found = await sorted(helper, files, shop.files);
      const exports = found.map((own) => ({ ...own, kind: kind ?? own.kind }));
      // One week's sales must not take the place of two years' without a word.
      const size = sum(exports.map((own) => (own.kind === 'sales' ? own.bytes.length : 0)));
      const had = sum(
        shop.files.sales?.paths.map((path) => shop.folder.get(path)!.bytes.length) ?? [],
      );
      if (size > 0 && size < 0.8 * had) setDoubtful(exports);
      else await save(exports);
    });
  const status = (
    <>
      <JobStatus job={job} />
      {doubtful && (
        <Dialog
          title="Are these further sales?"
          actions={{
            'Add them': () => save(doubtful, ['sales']),
            'Replace the old sales': () => save(doubtful),
          }}
          onClose={() => setDoubtful(undefined)}
        >
          <p>
            The new sales are a smaller file than those that the shop has. If they are only the
            latest weeks, add them.
          </p>
        </Dialog>
      )}
    </>
  );
  return { take, isOver: useDrop(take), status };
}
