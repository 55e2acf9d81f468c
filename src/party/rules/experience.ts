/**
 * Divides `total` in proportion to `weights`, in whole points that add up exactly. Points left over go to the largest
 * remainders, earlier shares first, and a fraction in `total` goes to the first share.
 */
export function divide(total: number, weights: ReadonlyArray<number>): Array<number> {
	const points = math.floor(total);
	const sum = weights.reduce((partial, weight) => partial + weight, 0);
	const exact = weights.map((weight) => (sum > 0 ? points * (weight / sum) : points / weights.size()));
	const shares = exact.map((share) => math.floor(share));

	const byRemainder = weights.map((_, index) => index);
	byRemainder.sort((a, b) => (exact[a] % 1 === exact[b] % 1 ? a < b : exact[a] % 1 > exact[b] % 1));
	let leftOver = points - shares.reduce((partial, share) => partial + share, 0);
	for (const index of byRemainder) {
		if (leftOver <= 0) break;
		shares[index] += 1;
		leftOver -= 1;
	}
	shares[0] += leftOver + (total - points);
	return shares;
}

/** The amount, plus `percent` of it for each mate, with the bonus rounded down to whole points. */
export function withSizeBonus(amount: number, mates: number, percent: number): number {
	return amount + math.floor((amount * mates * percent) / 100);
}
