import { HttpService } from "@rbxts/services";
import {
	countWrite,
	depthOf,
	isQuiet,
	NO_TRAFFIC,
	numberOf,
	parentOf,
	shardFor,
} from "../../../src/match/rules/shards";
import { expectEqual } from "../../support/equal";

const START = 1_800_000_000;

/** Shard 0's traffic after so many writes a second. */
function writeAt(rate: number, seconds: number) {
	let traffic = NO_TRAFFIC;
	for (const count of $range(1, rate * seconds)) traffic = countWrite(traffic, 0, 0, false, START + count / rate);
	return traffic;
}

export = () => {
	it("splits under a load that one key cannot take, and not under less", () => {
		expectEqual([writeAt(3, 60).depth, writeAt(8, 3).depth], [0, 1]);
	});

	it("splits for lack of room, but not twice in a moment", () => {
		const once = countWrite(NO_TRAFFIC, 0, 0, true, START);
		expectEqual(
			[1, 2].map((later) => countWrite(once, 0, 0, true, START + later).depth),
			[1, 2],
		);
	});

	it("loses its depth when it is quiet, down to the bits of its own number", () => {
		const traffic = { depth: 5, depthAt: START, load: 4, loadAt: START };
		expectEqual([isQuiet(traffic, START), isQuiet(traffic, START + 10)], [false, true]);
		expectEqual([depthOf(traffic, 0, START - 30), depthOf(traffic, 0, START + 10) < 5], [5, true]);
		expectEqual([depthOf(traffic, 0, START + 60), depthOf(traffic, 5, START + 60)], [0, 3]);
	});

	it("sends a server only to a shard that split from this one", () => {
		const traffic = { depth: 4, depthAt: START, load: 0, loadAt: 0 };
		for (const server of $range(0, 63)) {
			const shard = server % 4;
			let target = shardFor(traffic, shard, server, START);
			while (target > shard) target = parentOf(target);
			expect(target).to.equal(shard);
		}
		expectEqual([0, 1, 6, 13].map(parentOf), [0, 0, 2, 5]);
	});

	it("spreads JobIds evenly", () => {
		const counts = table.create(8, 0);
		for (const _ of $range(1, 1600)) counts[numberOf(HttpService.GenerateGUID(false)) % 8] += 1;
		expect(math.min(...counts) > 120).to.equal(true);
	});
};
