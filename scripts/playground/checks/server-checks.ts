import assert from "node:assert/strict";
import http from "node:http";

const JSON_TYPE = { "Content-Type": "application/json" };

/** `fetch` will not send a Host of our choosing. */
function statusOf(url: string, headers: http.OutgoingHttpHeaders, body?: string): Promise<number | undefined> {
	return new Promise((resolve, reject) => {
		const method = body === undefined ? "GET" : "POST";
		http.request(url, { method, headers }, (response) => resolve(response.resume().statusCode))
			.on("error", reject)
			.end(body);
	});
}

/** What the playground's server refuses. Each check gets the address of a new one. */
export const SERVER_CHECKS: Record<string, (url: string) => Promise<void>> = {
	"answers on loopback, to its own names and its own page only": async (url) => {
		const { hostname, port, origin } = new URL(url);
		const command = JSON.stringify({ kind: "addServer" });
		assert.equal(hostname, "127.0.0.1");
		assert.equal(await statusOf(url, { Host: `localhost:${port}` }), 200);
		assert.equal(await statusOf(url, { Host: `game.example:${port}` }), 403);
		assert.equal(await statusOf(`${url}commands`, { ...JSON_TYPE, Origin: origin }, command), 204);
		assert.equal(await statusOf(`${url}commands`, { ...JSON_TYPE, Origin: "http://game.example" }, command), 403);
		assert.equal(await statusOf(`${url}commands`, { "Content-Type": "text/plain" }, command), 415);
		assert.equal(await statusOf(`${url}package.json`, {}), 404);
	},

	"refuses bad commands, and carries on": async (url) => {
		const post = (body: string): Promise<number | undefined> => statusOf(`${url}commands`, JSON_TYPE, body);
		assert.equal(await post("{"), 400);
		assert.equal(await post(JSON.stringify("x".repeat(5000))), 413);
		const refused = [
			null,
			{ kind: "dance" },
			{ kind: "click", userId: 7, x: 1, y: 1 },
			{ kind: "click", userId: 1001, x: "left" },
			{ kind: "advance", seconds: 1e9 },
			{ kind: "addPlayer", displayName: "\ud800" },
		];
		for (const command of refused) assert.equal(await post(JSON.stringify(command)), 422, JSON.stringify(command));
		assert.equal(await post(JSON.stringify({ kind: "click", userId: 1001, x: 1, y: 1 })), 204);
	},
};
