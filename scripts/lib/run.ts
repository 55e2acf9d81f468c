import { spawnSync } from "node:child_process";
import path from "node:path";

import { fromRoot, ROOT } from "./paths";

/** Runs a program in `cwd` (default: the checkout), shows its output, and throws if it fails. */
export function run(program: string, args: string[], cwd: string = ROOT): void {
	const { status, error } = spawnSync(program, args, { cwd, stdio: "inherit" });
	if (error) throw error;
	if (status !== 0) throw new Error(`Failed: ${[path.basename(program), ...args].join(" ")}`);
}

/** Runs the roblox-ts compiler. */
export function rbxtsc(args: string[]): void {
	run(process.execPath, [fromRoot("node_modules", "roblox-ts", "out", "CLI", "cli.js"), ...args]);
}

/** Runs a command's body. A failure prints its message, without a stack, and exits with code 1. */
export function main(body: () => void | Promise<void>): void {
	Promise.resolve()
		.then(body)
		.catch((error: unknown) => {
			console.error(error instanceof Error ? error.message : error);
			process.exit(1);
		});
}
