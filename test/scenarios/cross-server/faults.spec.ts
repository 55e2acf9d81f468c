import { settings } from "../../support/settings";
import { Storm } from "./storm";

const SEEDS = settings.long ? 1000 : 8;

export = () => {
	it(`recovers from random faults in every service, over ${SEEDS} seeds`, () => {
		const failures = new Array<string>();
		let kept = 0;
		for (const seed of $range(settings.seed ?? 1, settings.seed ?? SEEDS)) {
			const storm = new Storm(seed);
			const [ok, outcome] = pcall(() => storm.run());
			const story = settings.seed === undefined ? "" : `${storm.log.join("\n")}\n`;
			if (ok) kept += outcome;
			else failures.push(`${story}--seed=${seed}: ${outcome}`);
		}
		if (!failures.isEmpty()) error(failures.join("\n"), 0);
		if (settings.seed === undefined) expect(kept > SEEDS).to.equal(true);
	});
};
