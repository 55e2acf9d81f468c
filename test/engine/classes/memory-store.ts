import type { KeyUnits } from "../cloud/key-limits";
import type { MemoryStore } from "../cloud/memory-store";
import type { Fault } from "../cloud/web";
import type { ClassModel } from "../core/class-model";
import { expectArgument, fail } from "../core/fail";
import { Node } from "../core/node";
import { copyPayload } from "../network/payload";
import type { Server } from "../server";

const MAX_KEY_LENGTH = 128;
const MAX_EXPIRY_SECONDS = 3_888_000;
const READ: KeyUnits = { reads: 1, writes: 0 };
const WRITE: KeyUnits = { reads: 0, writes: 1 };
/** Each try costs two units. Roblox does not say how they divide, so both count against each limit of the key. */
const UPDATE: KeyUnits = { reads: 2, writes: 2 };
/** Roblox caps the tries and does not say where. */
const MAX_UPDATE_TRIES = 5;

function spend({ machine, name }: Node, key: string, units: KeyUnits): void {
	machine.world.memoryStore.spend(machine as Server, name, key, units);
}

function toExpiry(given: unknown): number {
	const seconds = math.floor(expectArgument(given, "number", 3));
	return seconds >= 0 && seconds <= MAX_EXPIRY_SECONDS
		? seconds
		: fail("InvalidExpirationTime: It must be 0 to 45 days.");
}

function request<T>(map: Node, method: string, key: unknown, effect: (store: MemoryStore, fault: Fault) => T): T {
	const { world, side } = map.machine;
	const length = expectArgument(key, "string").size();
	if (side === "client") fail("InvalidClientAccess: MemoryStoreService must be called from the server.");
	if (length === 0 || length > MAX_KEY_LENGTH) fail("InvalidRequest: A key has 1 to 128 characters.");
	return world.web.call(map, method, [key], (fault) => {
		return effect(world.memoryStore, fault);
	});
}

function runTransform(transform: Callback, current: unknown): unknown {
	const thread = coroutine.create(transform);
	const [ok, result] = coroutine.resume(thread, current);
	if (!ok) fail(`TransformCallbackFailed: ${result}`);
	if (coroutine.status(thread) !== "dead") fail("TransformCallbackFailed: The transform function yielded.");
	return result;
}

function update(map: Node, key: string, givenTransform: unknown, givenExpiry: unknown): unknown {
	const transform = expectArgument(givenTransform, "function", 2);
	const seconds = toExpiry(givenExpiry);
	const { machine } = map;
	const { clock, web } = machine.world;
	return request(map, "UpdateAsync", key, (store, fault) => {
		for (const attempt of $range(1, MAX_UPDATE_TRIES)) {
			spend(map, key, UPDATE);
			const seen = store.item(map.name, key);
			const value = runTransform(transform, store.read(map.name, key));
			if (value === undefined) return undefined;

			// The write is a trip of its own. Another server may get in first, and it lands even if its own has died.
			const delay = attempt === 1 ? (fault.commitDelay ?? 0) : 0;
			let commit = undefined as { readonly written?: unknown; readonly problem?: string } | undefined;
			clock.after(web.latency / 2 + delay, () => {
				if (attempt <= (fault.conflicts ?? 0) || store.item(map.name, key) !== seen) return;
				const [ok, problem] = pcall(() => store.write(map.name, key, value, seconds));
				commit = ok ? { written: store.read(map.name, key) } : { problem: tostring(problem) };
			});
			if (delay > 0 && fault.error !== undefined) return undefined;
			machine.wait(web.latency / 2 + delay);
			if (commit !== undefined) return commit.problem === undefined ? commit.written : fail(commit.problem);
		}
		fail("UpdateConflict: Exceeded the maximum number of retries.");
	});
}

/** MemoryStoreService's hash maps. */
export const MEMORY_STORE_MODELS: readonly ClassModel[] = [
	{
		className: "MemoryStoreService",
		methods: {
			GetHashMap: ({ machine }, name: unknown) => {
				if (machine.world.environment === "unpublished") fail("UnpublishedPlace: You must publish this place.");
				return new Node(machine, "MemoryStoreHashMap", expectArgument(name, "string")).expose();
			},
		},
	},
	{
		className: "MemoryStoreHashMap",
		methods: {
			GetAsync: (map, key: string) =>
				request(map, "GetAsync", key, (store) => {
					spend(map, key, READ);
					return store.read(map.name, key);
				}),
			SetAsync: (map, key: string, given: unknown, expiry: unknown) => {
				const seconds = toExpiry(expiry);
				const value = copyPayload(given) ?? fail("Argument 2 missing or nil");
				return request(map, "SetAsync", key, (store) => {
					spend(map, key, WRITE);
					const overwrites = store.item(map.name, key) !== undefined;
					store.write(map.name, key, value, seconds);
					return overwrites;
				});
			},
			RemoveAsync: (map, key: string) =>
				request(map, "RemoveAsync", key, (store) => {
					spend(map, key, WRITE);
					store.remove(map.name, key);
				}),
			UpdateAsync: update,
		},
	},
];
