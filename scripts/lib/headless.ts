import { ChildProcessWithoutNullStreams, spawn } from "node:child_process";

import { ROOT } from "./paths";
import { TEST_PLACE } from "./places";
import { lune } from "./tools";

/** How a headless run ended. */
export interface Finished {
	readonly ok: boolean;
	readonly output: string;
}

/** Starts a module of test/entries in Lune. It finds `settings` in `_G.settings`. */
export function startHeadless(entry: string, settings: object = {}): ChildProcessWithoutNullStreams {
	const args = [TEST_PLACE, `ServerStorage.Tests.entries.${entry}`, JSON.stringify(settings)];
	return spawn(lune(), ["run", "test/engine/bootstrap.luau", ...args], { cwd: ROOT });
}

/** Runs a module of test/entries to its end, and gathers its output. */
export function runHeadless(entry: string, settings: object = {}): Promise<Finished> {
	const child = startHeadless(entry, settings);
	const chunks: Buffer[] = [];
	for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk: Buffer) => chunks.push(chunk));
	return new Promise((resolve, reject) => {
		child.on("error", reject);
		child.on("close", (code) => resolve({ ok: code === 0, output: Buffer.concat(chunks).toString().trimEnd() }));
	});
}
