import { fail } from "../core/fail";
import { fromJson, toJson } from "../core/json";
import type { Server } from "../server";
import type { World } from "../world";
import { KeyLimits, KeyUnits } from "./key-limits";
import { Quota } from "./quota";

const MAX_VALUE_BYTES = 32 * 1024;

/** One item, as the service holds it. A new write makes a new object. */
export interface StoredItem {
	readonly map: string;
	readonly key: string;
	readonly json: string;
	readonly expiresAt: number;
}

function sizeOf(item: StoredItem | undefined): number {
	return item ? item.key.size() + item.json.size() : 0;
}

/** The experience's hash maps, with their request and memory quotas. Tests may read and write them directly. */
export class MemoryStore {
	/** Request units: 1,000 + 120 for each user, per minute. */
	public readonly requests: Quota;
	/** How many writes and removals have landed. */
	public writes = 0;
	/** The size of every living key and value. */
	public bytes = 0;
	public peakBytes = 0;
	/** The highest share of its read or write limit that any key was asked for. It is over 1 once one was throttled. */
	public peakKeyShare = 0;
	/** The request units that each server has spent. Walk it by `world.servers` where the order matters. */
	public readonly unitsByServer = new Map<Server, number>();
	private readonly keyLimits: KeyLimits;
	private readonly stored = new Map<string, StoredItem>();
	private mostUsers = 0;

	public constructor(private readonly world: World) {
		this.requests = new Quota(world.clock, () => 1000 + 120 * world.userCount());
		this.keyLimits = new KeyLimits(world.clock);
	}

	/** Pays for one of a server's calls, or throws what the service would. */
	public spend(server: Server, map: string, key: string, units: KeyUnits): void {
		const cost = math.max(units.reads, units.writes);
		if (!this.requests.spend(cost)) fail("TotalRequestsOverLimit: The experience's request quota is used up.");
		this.unitsByServer.set(server, (this.unitsByServer.get(server) ?? 0) + cost);
		const isAllowed = this.keyLimits.spend(`${map}\0${key}`, units);
		this.peakKeyShare = this.keyLimits.peakShare;
		if (!isAllowed) fail("PartitionRequestsOverLimit: This key has had too many requests.");
	}

	public item(map: string, key: string): StoredItem | undefined {
		return this.stored.get(`${map}\0${key}`);
	}

	/** Every living item, ordered by map and key. */
	public items(): StoredItem[] {
		return [...this.stored].sort(([a], [b]) => a < b).map(([, item]) => item);
	}

	/** A decoded copy of an item's value. */
	public read(map: string, key: string): unknown {
		const item = this.item(map, key);
		return item && fromJson(item.json);
	}

	/** Stores a value, or throws what the service would. */
	public write(map: string, key: string, value: unknown, seconds: number): void {
		const [ok, json] = pcall(toJson, value, true);
		if (!ok) fail(`InvalidRequest: ${json}`);
		if (json.size() > MAX_VALUE_BYTES) fail("ItemValueSizeTooLarge: The value is over 32 KB.");
		const item: StoredItem = { map, key, json, expiresAt: this.world.clock.now() + seconds };
		const growth = sizeOf(item) - sizeOf(this.item(map, key));
		// The memory quota follows the most users of the last eight days.
		this.mostUsers = math.max(this.mostUsers, this.world.userCount());
		if (growth > 0 && this.bytes + growth > (64 + 1.2 * this.mostUsers) * 1024) {
			fail("TotalMemoryOverLimit: The experience's memory quota is used up.");
		}
		this.replace(map, key, item);
		this.writes += 1;
		this.world.clock.after(seconds, () => {
			if (this.item(map, key) === item) this.replace(map, key, undefined);
		});
	}

	public remove(map: string, key: string): void {
		this.replace(map, key, undefined);
		this.writes += 1;
	}

	private replace(map: string, key: string, item: StoredItem | undefined): void {
		this.bytes += sizeOf(item) - sizeOf(this.item(map, key));
		this.peakBytes = math.max(this.peakBytes, this.bytes);
		if (item) this.stored.set(`${map}\0${key}`, item);
		else this.stored.delete(`${map}\0${key}`);
	}
}
