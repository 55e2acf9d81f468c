// npm run screenshots -- [--no-build]: draws the scenes of test/playground/scenes.ts as the playground would.
import path from "node:path";
import { parseArgs } from "node:util";

import type { Picture } from "../test/playground/protocol";
import { runHeadless } from "./lib/headless";
import { fromRoot } from "./lib/paths";
import { buildPlaces } from "./lib/places";
import { main } from "./lib/run";
import { bundlePageScript, readPageFile } from "./playground/assets";
import { launchBrowser } from "./playground/browser";

declare const page: typeof import("./playground/page/screen");

/** Small screens are saved at twice their size, as a phone draws them. */
const SMALL_WIDTH = 1000;

function fileOf(name: string): string {
	return path.join(name.startsWith("docs/") ? "docs/images" : "build/pictures", `${path.basename(name)}.png`);
}

main(async () => {
	if (!parseArgs({ options: { "no-build": { type: "boolean" } } }).values["no-build"]) buildPlaces();
	const { ok, output } = await runHeadless("screenshots");
	if (!ok) throw new Error(output);
	const script = bundlePageScript("screen.ts");
	const browser = await launchBrowser();
	try {
		for (const { name, screen } of output.split("\n").map((line) => JSON.parse(line) as Picture)) {
			const { width, height } = screen;
			const deviceScaleFactor = width < SMALL_WIDTH ? 2 : 1;
			const tab = await browser.newPage({ viewport: { width, height }, deviceScaleFactor });
			await tab.addStyleTag({ content: `body { margin: 0 } ${readPageFile("screen.css")}` });
			await tab.addScriptTag({ content: script });
			await tab.evaluate(
				(json) => document.body.append(page.drawScreen(JSON.parse(json))),
				JSON.stringify(screen),
			);
			await tab.screenshot({ path: fromRoot(fileOf(name)) });
			await tab.close();
			console.log(fileOf(name));
		}
	} finally {
		await browser.close();
	}
});
