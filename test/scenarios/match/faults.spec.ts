import { expectEqual } from "../../support/equal";
import { settings } from "../../support/settings";
import { Storm } from "./storm";

const SEEDS = settings.long ? 1000 : 12;

export = () => {
	it(`keeps its promises through random faults in every service, over ${SEEDS} seeds`, () => {
		const failures = new Array<string>();
		let played = 0;
		for (const seed of $range(settings.seed ?? 1, settings.seed ?? SEEDS)) {
			const storm = new Storm(seed);
			const [ok, outcome] = pcall(() => storm.run());
			if (settings.seed !== undefined) print(storm.log.join("\n"));
			if (ok) played += outcome;
			else failures.push(`--seed=${seed}: ${outcome}`);
		}
		if (settings.long) print(`${played} matches were played`);
		if (!failures.isEmpty()) error(failures.join("\n"), 0);
		if (settings.seed === undefined) expect(played > 2 * SEEDS).to.equal(true);
	});

	it("tells the same story for the same seed", () => {
		const [first, second] = [1, 2].map(() => {
			const storm = new Storm(settings.seed ?? 3);
			pcall(() => storm.run());
			return storm.log;
		});
		expectEqual(first, second);
	});
};
