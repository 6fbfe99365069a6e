// A real quota of 3 MB. Firefox takes it as a setting, and Chromium as a command.
const QUOTA_KB = 3000;

export const QUOTA_PREFS = { 'dom.quotaManager.temporaryStorage.fixedLimit': QUOTA_KB };

export async function limitQuota({ page }, browser) {
  if (browser !== 'Chromium') return;
  const devTools = await page.context().newCDPSession(page);
  const { origin } = new URL(page.url());
  await devTools.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: QUOTA_KB * 1024 });
}
