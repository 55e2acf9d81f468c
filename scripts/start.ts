// Builds the demo and plays it headless.
import { runHeadless } from "./lib/headless";
import { buildPlaces } from "./lib/places";
import { main } from "./lib/run";

main(async () => {
	buildPlaces();
	const { ok, output } = await runHeadless("play-demo");
	if (!ok) throw new Error(output);
	console.log(output);
});
