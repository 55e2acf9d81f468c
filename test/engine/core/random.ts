import { fail } from "./fail";
import { createValue } from "./userdata";

const RANGE = 2 ** 32;

function multiply32(a: number, b: number): number {
	return ((((a >>> 16) * b) % 65536) * 65536 + (a & 0xffff) * b) % RANGE;
}

/** A `Random`. It is repeatable by seed, though its numbers are not Roblox's. */
export function createRandom(seed: number): Random {
	let counter = math.floor(seed) % RANGE;
	const unit = (): number => {
		counter = (counter + 0x9e3779b9) % RANGE;
		const mixed = multiply32(counter ^ (counter >>> 16), 0x85ebca6b);
		const remixed = multiply32(mixed ^ (mixed >>> 13), 0xc2b2ae35);
		return (remixed ^ (remixed >>> 16)) / RANGE;
	};
	const integer = (min: number, max: number): number =>
		max < min
			? fail("invalid argument #2 to 'NextInteger' (interval is empty)")
			: min + math.floor(unit() * (max - min + 1));
	return createValue("Random", {
		NextNumber: (_: unknown, min = 0, max = 1) => min + unit() * (max - min),
		NextInteger: (_: unknown, min: number, max: number) => integer(min, max),
		Clone: () => createRandom(counter),
		Shuffle: (_: unknown, items: defined[]) => {
			for (const index of $range(items.size() - 1, 1, -1)) {
				const other = integer(0, index);
				[items[index], items[other]] = [items[other], items[index]];
			}
		},
	});
}
