import fs from "node:fs";
import path from "node:path";

import { Browser, chromium } from "playwright-core";

const PROGRAMS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome.exe"];

function findBrowser(): string {
	const folders = (process.env.PATH ?? "").split(path.delimiter);
	const onPath = PROGRAMS.flatMap((program) => folders.map((folder) => path.join(folder, program)));
	const found = process.env.CHROMIUM ?? onPath.find((file) => fs.existsSync(file));
	if (found === undefined) throw new Error("No Chromium was found. Put it on PATH, or set CHROMIUM to its path.");
	return found;
}

/** Starts the machine's own Chromium, headless. */
export function launchBrowser(): Promise<Browser> {
	return chromium.launch({ executablePath: findBrowser(), args: ["--disable-gpu", "--disable-quic"] });
}
