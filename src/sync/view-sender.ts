import type { Scheduler } from "../scheduling/scheduler";
import type { Patch, Patcher } from "./patch";

type Sections = ReadonlyMap<string, unknown>;

/** The patches of one frame, by the value that each leads to. */
type Worked = Map<unknown, { readonly key: string; readonly before: unknown; readonly patch: Patch }>;

interface Audience<View> {
	readonly player: Player;
	/** What their client has, or undefined if it is to get the whole view. */
	sent: View | undefined;
	isStale: boolean;
}

/**
 * Keeps clients equal to their views. A client gets its whole view when it asks, and after that at most one patch a
 * frame. A section of the view that several clients share, as one table, is compared once for all of them.
 */
export class ViewSender<View extends object, Notice extends object> {
	private readonly audiences = new Map<Player, Audience<View>>();
	private stale = new Array<Audience<View>>();

	/** `viewOf` gets the player's last view, to take unchanged sections from. No view may be changed in place. */
	public constructor(
		private readonly scheduler: Scheduler,
		private readonly remote: RemoteEvent,
		private readonly patcher: Patcher,
		private readonly viewOf: (player: Player, last: View | undefined) => View,
	) {}

	/** The player's client has started, or has started again. */
	public add(player: Player): void {
		const audience = this.audiences.get(player) ?? { player, sent: undefined, isStale: false };
		audience.sent = undefined;
		this.audiences.set(player, audience);
		this.touch(player);
	}

	public remove(player: Player): void {
		this.audiences.delete(player);
	}

	/** Sends nothing more, and destroys the remote. */
	public destroy(): void {
		this.audiences.clear();
		this.stale.clear();
		this.remote.Destroy();
	}

	/** Notes that the player's view may have changed. */
	public touch(player: Player): void {
		const audience = this.audiences.get(player);
		if (audience === undefined || audience.isStale) return;
		audience.isStale = true;
		if (this.stale.push(audience) === 1) this.scheduler.nextFrame(this.flush);
	}

	/** Sends something that is not part of the view, at once. */
	public notify(player: Player, notice: Notice): void {
		if (this.audiences.has(player)) this.remote.FireClient(player, notice);
	}

	private readonly flush = (): void => {
		const { stale, remote } = this;
		this.stale = [];
		const worked: Worked = new Map();
		for (const audience of stale) audience.isStale = false;
		for (const audience of stale) {
			const { player, sent } = audience;
			if (this.audiences.get(player) !== audience) continue;
			const view = this.viewOf(player, sent);
			audience.sent = view;
			const message = sent === undefined ? { kind: "View", view } : this.compare(sent, view, worked);
			if (message !== undefined) remote.FireClient(player, message);
		}
	};

	private compare(sent: object, view: object, worked: Worked): Patch | undefined {
		let patch: Patch | undefined;
		for (const [key, after] of view as Sections) {
			const before = (sent as Sections).get(key);
			if (before !== after) patch = this.extend(patch, key, before, after, worked);
		}
		for (const [key, before] of sent as Sections) {
			if (!(view as Sections).has(key)) patch = this.extend(patch, key, before, undefined, worked);
		}
		return patch;
	}

	private extend(
		patch: Patch | undefined,
		key: string,
		before: unknown,
		after: unknown,
		worked: Worked,
	): Patch | undefined {
		const isShareable = typeIs(after, "table") && next(after)[0] !== undefined;
		let known = isShareable ? worked.get(after) : undefined;
		if (known === undefined || known.before !== before || known.key !== key) {
			const steps = new Array<defined>();
			this.patcher.diff(steps, key, before, after);
			known = { key, before, patch: steps };
			if (isShareable) worked.set(after, known);
		}
		if (known.patch.isEmpty()) return patch;
		return patch === undefined ? known.patch : [...patch, ...known.patch];
	}
}
