import { divide, withSizeBonus } from "../../../src/party/rules/experience";
import { expectEqual } from "../../support/equal";

export = () => {
	it("gives what is left over to the largest remainders, and a fraction to the first", () => {
		expectEqual(divide(10, [1, 1, 1]), [4, 3, 3]);
		expectEqual(divide(10, [1, 2, 4]), [1, 3, 6]);
		expectEqual(divide(1, [1, 1, 1]), [1, 0, 0]);
		expectEqual(divide(4.5, [1, 1]), [2.5, 2]);
		expectEqual(divide(4, [0, 0]), [2, 2]);
	});

	it("loses and invents nothing, and keeps each share within a point of its due", () => {
		const random = new Random(1);
		for (const _ of $range(1, 2000)) {
			const total = random.NextInteger(0, 10 ** random.NextInteger(0, 9));
			const weights = table.create(random.NextInteger(1, 8), 0).map(() => random.NextNumber(0.01, 100));
			const sum = (numbers: Array<number>) => numbers.reduce((partial, it) => partial + it, 0);
			const shares = divide(total, weights);
			expect(sum(shares)).to.equal(total);
			const isFair = (share: number, index: number) =>
				share % 1 === 0 && math.abs(share - (total * weights[index]) / sum(weights)) < 1;
			expect(shares.every(isFair)).to.equal(true);
		}
	});

	it("adds a whole bonus for each mate", () => {
		expectEqual([withSizeBonus(70, 1, 10), withSizeBonus(9, 3, 10), withSizeBonus(9, 0, 10)], [77, 11, 9]);
	});
};
