import { expectClean, seedsOf } from "./storm/seeds";

export = () => {
	const seeds = seedsOf(4);
	it(`keeps the release's promises beside release servers, over ${seeds.size()} seeds`, () => {
		expectClean("mixed", seeds);
	});
};
