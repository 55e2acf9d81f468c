import path from "node:path";

/** The root of the checkout. */
export const ROOT: string = path.resolve(__dirname, "..", "..");

/** An absolute path inside the checkout. */
export function fromRoot(...segments: string[]): string {
	return path.join(ROOT, ...segments);
}
