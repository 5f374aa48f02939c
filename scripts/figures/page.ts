// Photographs the example shop for the README: npm run figures:page
import { servePage } from '../../src/host/page-server.js';
import { launch } from '../../test/chromium.js';

const [server, browser] = [await servePage('dist/page', 0), await launch()];
try {
  const page = await browser.newPage({
    viewport: { width: 1120, height: 800 },
    deviceScaleFactor: 1.5,
  });
  await page.goto(server.address);
  await page.getByRole('button', { name: 'Open the example shop' }).click();
  await page.getByRole('heading', { name: 'Due today' }).waitFor({ timeout: 120_000 });
  await page.mouse.move(0, 0);
  const { y, height } = (await page.locator('section').nth(1).boundingBox())!;
  const clip = { x: 0, y: 0, width: page.viewportSize()!.width, height: y + height + 24 };
  await page.screenshot({ path: 'docs/figures/page.png', fullPage: true, clip });
} finally {
  await browser.close();
  server.close();
}
