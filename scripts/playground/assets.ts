import fs from "node:fs";

import { buildSync } from "esbuild";

import { fromRoot } from "../lib/paths";

/** The text of a file of the page. */
export function readPageFile(name: string): string {
	return fs.readFileSync(fromRoot("scripts", "playground", "page", name), "utf8");
}

/** A module of the page and its imports, as one script. Its exports are in the global `page`. */
export function bundlePageScript(name: string): string {
	const entry = fromRoot("scripts", "playground", "page", name);
	return buildSync({ entryPoints: [entry], bundle: true, write: false, globalName: "page" }).outputFiles[0].text;
}
