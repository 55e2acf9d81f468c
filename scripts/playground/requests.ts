import type { IncomingMessage } from "node:http";

const MAX_BODY_BYTES = 4096;

/** A request that is answered with an error status and a sentence. */
export class BadRequest extends Error {
	public constructor(
		public readonly status: number,
		message: string,
	) {
		super(message);
	}
}

/** Throws unless a request is for this server by a loopback name, and from no page but its own. */
export function expectLocal({ headers, socket }: IncomingMessage): void {
	const hosts = ["127.0.0.1", "localhost"].map((name) => new URL(`http://${name}:${socket.localPort}`).host);
	if (!hosts.includes(headers.host ?? "")) throw new BadRequest(403, "The playground answers to localhost only.");
	if (headers.origin !== undefined && headers.origin !== `http://${headers.host}`) {
		throw new BadRequest(403, "The playground answers its own page only.");
	}
}

/** The JSON body of a request. */
export async function readJson(request: IncomingMessage): Promise<unknown> {
	if (request.headers["content-type"] !== "application/json") throw new BadRequest(415, "A command is JSON.");
	const chunks: Buffer[] = [];
	let size = 0;
	for await (const chunk of request as AsyncIterable<Buffer>) {
		size += chunk.length;
		if (size <= MAX_BODY_BYTES) chunks.push(chunk);
	}
	if (size > MAX_BODY_BYTES) throw new BadRequest(413, "The command is too long.");
	try {
		return JSON.parse(Buffer.concat(chunks).toString());
	} catch {
		throw new BadRequest(400, "A command is JSON.");
	}
}
