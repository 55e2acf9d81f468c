import fs from "node:fs";

import * as prettier from "prettier";

import { fromRoot } from "../lib/paths";
import { Sections } from "./format";

const PAGE = fromRoot("docs", "performance.md");

/** Replaces what stands between `<!-- bench:name -->` and `<!-- /bench -->` in docs/performance.md. */
export async function writeSections(sections: Sections): Promise<void> {
	let text = fs.readFileSync(PAGE, "utf8");
	for (const [name, content] of Object.entries(sections)) {
		const place = new RegExp(`(<!-- bench:${name} -->).*?(<!-- /bench -->)`, "s");
		if (!place.test(text)) throw new Error(`docs/performance.md has no place marked "bench:${name}".`);
		text = text.replace(place, (_, open: string, close: string) => `${open}\n\n${content}\n\n${close}`);
	}
	fs.writeFileSync(PAGE, await prettier.format(text, { ...(await prettier.resolveConfig(PAGE)), filepath: PAGE }));
}
