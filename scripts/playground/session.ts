import { createInterface } from "node:readline";

import type { Reply, Screen, View } from "../../test/playground/protocol";
import { startHeadless } from "../lib/headless";

/** The demo running in Lune, which takes one command at a time. */
export class Session {
	/** Called after each command. A screen is in `changes` only if it changed, and is always in `view`. */
	public onView?: (changes: View) => void;
	public view?: View;
	private readonly lune = startHeadless("playground");
	private readonly replies = createInterface(this.lune.stdout)[Symbol.asyncIterator]();
	private readonly screens = new Map<number, Screen | undefined>();
	private queue: Promise<unknown> = Promise.resolve();

	public constructor() {
		this.lune.stderr.pipe(process.stderr);
		// If Lune has gone, the missing reply says so.
		this.lune.stdin.on("error", () => {});
	}

	/** Carries out a command, which Lune checks. Gives the reason if it was refused. */
	public send(command: unknown): Promise<string | undefined> {
		const answer = this.queue.then(() => this.exchange(command));
		this.queue = answer.catch(() => {});
		return answer;
	}

	public close(): void {
		this.lune.kill();
	}

	private async exchange(command: unknown): Promise<string | undefined> {
		this.lune.stdin.write(`${JSON.stringify(command)}\n`);
		const line = await this.replies.next();
		if (line.done) throw new Error("The headless engine has stopped.");
		const { view, refusal } = JSON.parse(line.value) as Reply;
		for (const { userId, screen } of view.players) if (screen) this.screens.set(userId, screen);
		this.view = {
			...view,
			players: view.players.map((player) => ({ ...player, screen: this.screens.get(player.userId) })),
		};
		this.onView?.(view);
		return refusal;
	}
}
