// npm run playground -- [--port=N]
import { parseArgs } from "node:util";

import { buildPlaces } from "./lib/places";
import { main } from "./lib/run";
import { startPlayground } from "./playground/server";

const DEFAULT_PORT = "4870";

main(async () => {
	const { values } = parseArgs({ options: { port: { type: "string", default: DEFAULT_PORT } } });
	const port = Number(values.port);
	if (!/^\d+$/.test(values.port ?? "") || port > 65535) throw new Error("--port must be from 0 to 65535.");
	buildPlaces();
	const { url, ended } = await startPlayground(port).catch((error: NodeJS.ErrnoException) => {
		throw error.code === "EADDRINUSE" ? new Error(`Port ${port} is in use. Pick another with --port=N.`) : error;
	});
	console.log(`The playground is at ${url} (Ctrl+C stops it).`);
	await ended;
});
