import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";

import { writeFiles } from "./files";
import { fromRoot, ROOT } from "./paths";
import { rbxtsc, run } from "./run";

const COMMIT = "df603f421336ce59e10d26a8d3ba7d5803343c7a";
const FOLDER = "build/release";
const STAMP = fromRoot(FOLDER, "stamp");

/** The compiled release. Its modules expect to be at ReplicatedStorage.MusterRelease. */
export const RELEASE_MODULES = `${FOLDER}/luau`;

/** Why there is no release, and what to do about it. */
export const NO_RELEASE = `The release is built from commit ${COMMIT.slice(0, 7)}, which needs git and a clone with the whole history (git fetch --unshallow).`;

const TSCONFIG = {
	extends: "../../tsconfig.json",
	compilerOptions: {
		rootDir: "src",
		outDir: "luau",
		declaration: false,
		// The compiler insists on the second, though there is no such folder.
		typeRoots: ["../../node_modules/@rbxts", "node_modules/@rbxts"],
	},
	include: ["src"],
	rbxts: { type: "game", rojo: `${FOLDER}/release.project.json`, includePath: `${FOLDER}/include` },
};

/** Only tells the compiler where things will be. */
const PROJECT = {
	name: "muster-release",
	tree: {
		$className: "DataModel",
		ReplicatedStorage: {
			rbxts_include: {
				$path: "include",
				node_modules: { $className: "Folder", "@rbxts": { $path: "../../node_modules/@rbxts" } },
			},
			MusterRelease: { $path: "luau" },
		},
	},
};

/** Changes with whatever could change the output: this recipe, the compiler's options, or a package. */
function fingerprint(): string {
	const hash = createHash("sha256");
	for (const file of [__filename, fromRoot("tsconfig.json"), fromRoot("package-lock.json")]) {
		hash.update(fs.readFileSync(file));
	}
	return hash.digest("hex");
}

/** Modules that throw when they are used, so that a place still builds and only what needs the release fails. */
function writePlaceholder(): void {
	const source = `return setmetatable({}, { __index = function() error("${NO_RELEASE}", 0) end })`;
	const modules = ["init", "party/server/party-manager", "party/client/party-client"];
	writeFiles(fromRoot(RELEASE_MODULES), Object.fromEntries(modules.map((name) => [`${name}.luau`, source])));
}

/** Compiles the release from git, unless that has been done. Returns false if git cannot supply it. */
export function buildRelease(): boolean {
	const stamp = fingerprint();
	if (fs.existsSync(STAMP) && fs.readFileSync(STAMP, "utf8") === stamp) return true;
	fs.rmSync(fromRoot(FOLDER), { recursive: true, force: true });
	writeFiles(fromRoot(FOLDER), { "tsconfig.json": TSCONFIG, "release.project.json": PROJECT });

	const { status } = spawnSync("git", ["archive", `--output=${FOLDER}/src.tar`, COMMIT, "src"], { cwd: ROOT });
	if (status !== 0) {
		writePlaceholder();
		return false;
	}
	run("tar", ["-xf", "src.tar"], fromRoot(FOLDER));
	rbxtsc(["-p", FOLDER]);
	fs.writeFileSync(STAMP, stamp);
	return true;
}
