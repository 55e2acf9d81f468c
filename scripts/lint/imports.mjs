import fs from "node:fs";
import path from "node:path";
import { fileURLToPath, URL } from "node:url";

import ts from "typescript";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const ENDINGS = [".ts", ".d.ts", "/index.ts", ""];

/** @typedef {{ file: string, start: number, end: number }} Import The imported file, and where the text names it. */

/** @type {Map<string, { changedAt: number, imports: Import[] }>} */
const saved = new Map();

/**
 * A file's path from the root of the checkout, with forward slashes. The other functions take and give such paths.
 * @param {string} absolute
 * @returns {string}
 */
export function projectPath(absolute) {
	return path.relative(ROOT, absolute).replaceAll(path.sep, "/");
}

/**
 * The project's own files that a text imports or re-exports, for values or for types alone.
 * @param {string} importer
 * @param {string} text
 * @returns {Import[]}
 */
export function findImports(importer, text) {
	return ts.preProcessFile(text).importedFiles.flatMap(({ fileName, pos }) => {
		if (!fileName.startsWith(".")) return [];
		const found = ENDINGS.map((ending) => path.join(ROOT, path.dirname(importer), fileName + ending)).find(
			(candidate) => fs.existsSync(candidate) && fs.statSync(candidate).isFile(),
		);
		return found === undefined ? [] : [{ file: projectPath(found), start: pos, end: pos + fileName.length + 2 }];
	});
}

/**
 * The imports of a file as it is on disk. An editor keeps the linter running, so a changed file is read again.
 * @param {string} file
 * @returns {Import[]}
 */
export function savedImports(file) {
	const absolute = path.join(ROOT, file);
	const changedAt = fs.statSync(absolute, { throwIfNoEntry: false })?.mtimeMs;
	if (changedAt === undefined) return [];
	if (saved.get(file)?.changedAt !== changedAt) {
		saved.set(file, { changedAt, imports: findImports(file, fs.readFileSync(absolute, "utf8")) });
	}
	return saved.get(file).imports;
}
