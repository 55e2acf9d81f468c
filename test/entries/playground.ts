// The playground's game. Each line of input is a command, and gets one line of output as its reply.
import { fromJson, toJson } from "../engine/core/json";
import { host } from "../engine/host";
import { carryOut } from "../playground/commands";
import { Game } from "../playground/game";
import type { Reply } from "../playground/protocol";
import { Viewer } from "../playground/viewer";

const playground = new Game();
const viewer = new Viewer(playground);

for (let line = host.stdio.readLine(); line !== ""; line = host.stdio.readLine()) {
	let refusal: string | undefined;
	// The page shows the errors of the game's own scripts with the rest of the output.
	playground.world.output.captureErrors(() => {
		const [ok, reason] = pcall(() => carryOut(playground, fromJson(line)));
		if (!ok) refusal = tostring(reason);
	});
	host.stdio.write(`${toJson({ view: viewer.view(), refusal } satisfies Reply)}\n`);
}
