import fs from "node:fs";

import { fromRoot } from "./paths";

/** A fenced block of code in a page of the manual. */
export interface Sample {
	readonly page: string;
	readonly line: number;
	readonly language: string;
	readonly code: string;
}

/** The code blocks of a Markdown file, given by its path in the checkout. */
export function samplesOf(page: string): Sample[] {
	const text = fs.readFileSync(fromRoot(page), "utf8");
	return [...text.matchAll(/^[ \t]*```(\w*)\n([\s\S]*?)^[ \t]*```$/gm)].map(({ index, 1: language, 2: code }) => ({
		page,
		line: text.slice(0, index).split("\n").length,
		language,
		code,
	}));
}

/** The samples of a page whose first line is a comment that names their file, by that file. */
export function filesOf(page: string): Record<string, string> {
	const named = samplesOf(page).flatMap(({ code }) => {
		const file = /^(?:\/\/|--) (src\/\S+\.(?:ts|luau))\n/.exec(code)?.[1];
		return file === undefined ? [] : [[file, code] as const];
	});
	return Object.fromEntries(named);
}
