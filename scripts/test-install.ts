// Installs Muster into new games outside the checkout, in each of the three ways, and forms a party in each.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";

import { buildLuauGame, buildTypeScriptGame } from "./install/games";
import { checkPublish, commitCopy, pack } from "./install/sources";
import { runHeadless } from "./lib/headless";
import { buildModel, buildPlaces } from "./lib/places";
import { main } from "./lib/run";

main(async () => {
	buildPlaces();
	buildModel();
	checkPublish();
	const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "muster-install-"));
	const inScratch = (name: string): string => path.join(scratch, name);
	const ways: Record<string, () => string> = {
		"the npm tarball": () => buildTypeScriptGame(inScratch("from-tarball"), pack(scratch)),
		"a git URL": () =>
			buildTypeScriptGame(inScratch("from-git"), `git+${pathToFileURL(commitCopy(inScratch("repository")))}`),
		"the model, in Luau": () => buildLuauGame(inScratch("from-model")),
	};
	try {
		for (const [way, buildGame] of Object.entries(ways)) {
			const { ok, output } = await runHeadless("form-party", { place: buildGame() });
			if (!ok) throw new Error(`No party formed in the game installed from ${way}:\n${output}`);
			console.log(`Installed from ${way}: ${output}`);
		}
	} finally {
		fs.rmSync(scratch, { recursive: true, force: true });
	}
});
