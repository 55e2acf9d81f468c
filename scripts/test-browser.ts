// npm run test:browser -- [text in a check's name] [--no-build]
import assert from "node:assert/strict";
import { parseArgs } from "node:util";

import type { Browser, Page } from "playwright-core";

import { fromRoot } from "./lib/paths";
import { buildPlaces } from "./lib/places";
import { main } from "./lib/run";
import { close, Tally } from "./lib/tally";
import { launchBrowser } from "./playground/browser";
import { PAGE_CHECKS } from "./playground/checks/page-checks";
import { SERVER_CHECKS } from "./playground/checks/server-checks";
import { startPlayground } from "./playground/server";

type Check = readonly [name: string, run: (url: string) => Promise<void>];

/** Runs a check in a new tab. An error in the page, or an error or a warning in the game, fails it too. */
async function onPage(browser: Browser, url: string, check: (page: Page) => Promise<void>): Promise<void> {
	const page = await browser.newPage({ viewport: { width: 1600, height: 1300 } });
	const errors: string[] = [];
	page.on("pageerror", (error) => errors.push(error.message));
	try {
		await page.goto(url);
		await check(page);
		assert.deepEqual([...errors, ...(await page.locator("#output :is(.error, .warning)").allTextContents())], []);
	} catch (error) {
		await page.screenshot({ path: fromRoot("build", "pictures", "failure.png"), fullPage: true });
		console.log("The page at the failure is in build/pictures/failure.png.");
		throw error;
	} finally {
		await page.close();
	}
}

async function tally([name, run]: Check): Promise<Tally> {
	const playground = await startPlayground(0);
	try {
		await Promise.race([run(playground.url), playground.ended]);
		console.log(`ok: ${name}`);
		return { passed: 1, failed: 0 };
	} catch (error) {
		console.log(`FAILED: ${name}\n`, error);
		return { passed: 0, failed: 1 };
	} finally {
		playground.close();
	}
}

main(async () => {
	const { values, positionals } = parseArgs({ allowPositionals: true, options: { "no-build": { type: "boolean" } } });
	if (!values["no-build"]) buildPlaces();
	const browser = await launchBrowser();
	const checks: Check[] = [
		...Object.entries(SERVER_CHECKS),
		...Object.entries(PAGE_CHECKS).map(([name, check]): Check => [name, (url) => onPage(browser, url, check)]),
	];
	const tallies: Tally[] = [];
	try {
		for (const check of checks) if (check[0].includes(positionals[0] ?? "")) tallies.push(await tally(check));
	} finally {
		await browser.close();
	}
	close(tallies);
});
