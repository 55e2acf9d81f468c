// Runs the specs' entry script on a headless server, and prints what it printed last.
import { World } from "../engine";
import { nodeOf } from "../engine/core/node";
import { host } from "../engine/host";
import { settings } from "../support/settings";

const LIMIT_SECONDS = 3600;

const world = new World({ environment: "studio" });
const server = world.startServer();
const entry = nodeOf(server.find("ServerStorage.Tests.entries.specs"));
(server.scripts.sharedTable as { settings?: object }).settings = settings;

// The specs pin each error on the test that caused it, as they do in Studio.
let hasFinished = false;
const errors = world.output.captureErrors(() => {
	const thread = coroutine.create(() => server.scripts.execute(entry));
	server.threads.resume(thread);
	[hasFinished] = pcall(() => world.advanceUntil(() => coroutine.status(thread) === "dead", LIMIT_SECONDS));
});

const printed = world.output.texts("print");
const hasTally = printed[printed.size() - 1]?.match("%d+ passed, %d+ failed$")[0] !== undefined;
if (!hasTally) printed.push(errors.join("\n"), hasFinished ? "The specs could not start." : "A spec never ended.");
print(printed.join("\n"));
host.process.exit(hasTally ? 0 : 1);
