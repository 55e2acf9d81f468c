import { expectEqual } from "../../support/equal";
import { expectOk, expectParty, Rig } from "./rig";
import { patcherOf } from "./wiretap";

/** An estimate of Roblox's encoding: 9 bytes a number, and a string's length plus 2, keys included. */
function estimateBytes(value: unknown): number {
	if (typeIs(value, "number")) return 9;
	if (typeIs(value, "string")) return value.size() + 2;
	let bytes = 2;
	if (!typeIs(value, "table")) return bytes;
	for (const [key, item] of value as Map<unknown, unknown>)
		bytes += (typeIs(key, "number") ? 0 : estimateBytes(key)) + estimateBytes(item);
	return bytes;
}

function partyOf(size: number, check?: () => boolean) {
	const rig = new Rig({ maxSize: size, chatChannel: false, fields: check && { member: { level: { check } } } });
	const members = table.create(size, 0).map((_, index) => rig.connect(`Player_${index}`));
	for (const { player } of members) rig.parties.AddPlayerToParty(player, members[0].player);
	rig.world.advance(1);
	return { rig, members };
}

/** The bytes that each client is sent because of an action. */
function bytesOf({ world }: Rig, action: () => void) {
	const bytes = new Map<number, number>();
	world.onRemote = ({ direction, userId, args }) => {
		if (direction === "toClient") bytes.set(userId, (bytes.get(userId) ?? 0) + estimateBytes(args[0]));
	};
	action();
	world.advance();
	return [...bytes].map(([, sum]) => sum);
}

function expectAtMost(bytes: number, limit: number) {
	if (bytes > limit) error(`Sent ${bytes} bytes, over the limit of ${limit}`, 2);
}

export = () => {
	for (const size of [5, 40]) {
		it(`sends a party of ${size} at most 80 bytes a member for a value, and 150 KB for a ready check`, () => {
			const { rig, members } = partyOf(size);
			const { player } = members[size - 1];
			for (const value of [1, "Necromancer", false]) {
				const sent = bytesOf(rig, () => expectOk(rig.parties.SetMemberData(player, "favourite", value)));
				expectEqual(sent.size(), size);
				expectAtMost(math.max(...sent), 80);
			}
			const sent = bytesOf(rig, () => {
				rig.act(members[0], (client) => client.StartReadyCheck());
				for (const member of members) rig.act(member, (client) => client.SetReady(true), 0.05);
			});
			expectAtMost(
				sent.reduce((sum, bytes) => sum + bytes),
				150_000,
			);
			expectEqual(members[1].client.party.get()!.lastReadyCheck!.outcome, "Ready");
			expectParty(members);
		});
	}

	it("works out a party's change once, however many members it has", () => {
		const workFor = (size: number) => {
			let [checks, comparisons] = [0, 0];
			const { rig, members } = partyOf(size, () => ++checks > 0);
			for (const { player } of members) expectOk(rig.parties.SetMemberData(player, "level", 1));
			rig.world.advance();
			const patcher = patcherOf(rig) as unknown as { diff: Callback };
			const { diff } = patcher;
			patcher.diff = (...args: Array<unknown>) => {
				comparisons += 1;
				diff(...args);
			};
			checks = 0;
			expectEqual(bytesOf(rig, () => rig.parties.SetMemberData(members[1].player, "level", 2)).size(), size);
			assert(checks > 0 && comparisons > 0, "the work was not counted");
			return { checks, comparisons };
		};
		expectEqual(workFor(12), workFor(2));
	});

	it("sends the other members little when one of them goes to the end of the roster", () => {
		const { rig, members } = partyOf(12);
		const [leader, mover, watcher] = members;
		const last = watcher.client.party.get()!.roster[11];
		const sent = bytesOf(rig, () => {
			expectOk(rig.parties.RemovePlayerFromParty(mover.player));
			expectOk(rig.parties.AddPlayerToParty(mover.player, leader.player));
		});
		expectAtMost(math.min(...sent), 200);
		expect(watcher.client.party.get()!.roster[10]).to.equal(last);
	});

	it("brings a client up to date that starts after Roblox's queue has overflowed", () => {
		const { rig, members } = partyOf(2);
		const [a, b] = members;
		rig.replaceClient(b);
		rig.world.output.captureErrors(() => {
			for (const level of $range(1, 300)) {
				expectOk(rig.parties.SetMemberData(a.player, `key${level % 7}`, level));
				rig.world.advance(1 / 30);
			}
		});
		rig.act(b, (client) => client.Start());
		expectParty(members);
	});
};
