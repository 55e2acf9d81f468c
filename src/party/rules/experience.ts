/** Keeps rounding errors from deciding a tie, or from costing a whole point. */
const EPSILON = 1e-9;

/**
 * Divides `total` in proportion to `weights`, in whole points that add up exactly. `owed` holds what earlier rounding
 * has cost each sharer (default: nothing), and is brought up to date. Points left over go to those who are owed most,
 * earlier shares first, and a fraction in `total` goes to the next of them.
 */
export function divide(
	total: number,
	weights: ReadonlyArray<number>,
	owed: Array<number> = table.create(weights.size(), 0),
): Array<number> {
	const sum = weights.reduce((partial, weight) => partial + weight, 0);
	const exact = weights.map((weight) => (sum > 0 ? total * (weight / sum) : total / weights.size()));
	const shares = exact.map((share) => math.floor(share));
	exact.forEach((share, index) => (owed[index] += share - shares[index]));

	// Nobody gets more than their exact share, rounded up.
	const claims = exact.map((share, index) =>
		share > shares[index] ? math.round(owed[index] / EPSILON) : -math.huge,
	);
	const byClaim = weights
		.map((_, index) => index)
		.sort((a, b) => (claims[a] === claims[b] ? a < b : claims[a] > claims[b]));
	let leftOver = total - shares.reduce((partial, share) => partial + share, 0);
	for (const index of byClaim) {
		const extra = math.min(leftOver, 1);
		shares[index] += extra;
		owed[index] -= extra;
		leftOver -= extra;
	}
	return shares;
}

/** The amount, plus `percent` of it for each mate and a bonus still `owed` (default 0), in whole points of bonus. */
export function withSizeBonus(amount: number, mates: number, percent: number, owed = 0): number {
	return amount + math.floor((amount * mates * percent) / 100 + owed + EPSILON);
}
