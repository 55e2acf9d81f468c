import { once } from "node:events";
import http, { IncomingMessage, ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

import { bundlePageScript, readPageFile } from "./assets";
import { BadRequest, expectLocal, readJson } from "./requests";
import { Session } from "./session";

/** A playground that is being served. */
export interface Playground {
	readonly url: string;
	/** Settles when it has been closed, and rejects if the engine stops by itself. */
	readonly ended: Promise<void>;
	close(): void;
}

const TICK_MS = 50;
/** On a slow machine the game falls behind the clock, and does not lurch to catch up. */
const LONGEST_STEP_SECONDS = 0.5;
const FRAME_SECONDS = 1 / 60;
const HEADERS = {
	"Cache-Control": "no-store",
	"Content-Security-Policy": "default-src 'self'; img-src data:; frame-ancestors 'none'",
	"X-Content-Type-Options": "nosniff",
};

/** Runs the demo and serves its page on loopback. With port 0, any free one is taken. */
export async function startPlayground(port: number): Promise<Playground> {
	const files = new Map([
		["/", ["text/html", readPageFile("index.html")]],
		["/page.css", ["text/css", readPageFile("page.css") + readPageFile("screen.css")]],
		["/page.js", ["text/javascript", bundlePageScript("main.ts")]],
	]);
	const server = http.createServer();
	await once(server.listen(port, "127.0.0.1"), "listening");
	const session = new Session();
	const watchers = new Set<ServerResponse>();
	let isOpen = true;

	const close = (): void => {
		isOpen = false;
		session.close();
		server.close();
		server.closeAllConnections();
	};

	const answer = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
		expectLocal(request);
		const file = request.method === "GET" ? files.get(request.url ?? "") : undefined;
		if (file) {
			response.writeHead(200, { ...HEADERS, "Content-Type": `${file[0]}; charset=utf-8` }).end(file[1]);
		} else if (request.method === "GET" && request.url === "/views") {
			response.writeHead(200, { ...HEADERS, "Content-Type": "text/event-stream" });
			if (session.view) response.write(`data: ${JSON.stringify(session.view)}\n\n`);
			watchers.add(response.on("close", () => watchers.delete(response)));
		} else if (request.method === "POST" && request.url === "/commands") {
			const refusal = await session.send(await readJson(request));
			if (refusal !== undefined) throw new BadRequest(422, refusal);
			response.writeHead(204, HEADERS).end();
		} else throw new BadRequest(404, "There is nothing here.");
	};
	server.on("request", (request, response) =>
		answer(request, response).catch((error: Error) => {
			const status = error instanceof BadRequest ? error.status : 500;
			response.writeHead(status, { ...HEADERS, "Content-Type": "text/plain; charset=utf-8" }).end(error.message);
		}),
	);

	let lastSent = "";
	session.onView = (changes) => {
		const data = JSON.stringify(changes);
		if (data !== lastSent) for (const watcher of watchers) watcher.write(`data: ${data}\n\n`);
		lastSent = data;
	};

	// The game's time passes only while a page is open.
	const keepTime = async (): Promise<void> => {
		await session.send({ kind: "advance", seconds: 1 });
		for (let last = performance.now(); isOpen; await sleep(TICK_MS)) {
			const frames = Math.floor((performance.now() - last) / 1000 / FRAME_SECONDS);
			last += frames * FRAME_SECONDS * 1000;
			if (watchers.size === 0) continue;
			const refusal = await session.send({
				kind: "advance",
				seconds: Math.min(frames * FRAME_SECONDS, LONGEST_STEP_SECONDS),
			});
			if (refusal !== undefined) throw new Error(refusal);
		}
	};
	const ended = keepTime().catch((error: unknown) => {
		if (!isOpen) return;
		close();
		throw error;
	});
	const bound = server.address() as AddressInfo;
	return { url: `http://${bound.address}:${bound.port}/`, ended, close };
}
