import { multiple, verdict } from "./format";

/** The most that today's code may take, as a multiple of the release's time. */
const LIMIT = 1.2;

/** The cells for some ratios to the release's time, and then the verdict on the worst. */
export function againstRelease(ratios: readonly number[]): string[] {
	return [...ratios.map(multiple), verdict(`${LIMIT}x`, Math.max(...ratios) <= LIMIT)];
}
