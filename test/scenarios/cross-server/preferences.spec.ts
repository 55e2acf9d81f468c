import { expectEqual } from "../../support/equal";
import { expectOk, idsOf, record } from "../party/rig";
import { OUTAGE, Universe } from "./universe";

export = () => {
	it("keeps a mute through a teleport, against a sender who invites in the first frame", () => {
		const universe = new Universe();
		const [a, b] = universe.party("Ada", "Ben");
		const pest = universe.join({ name: "Pest", displayName: "A pest" });
		const answers = new Array<defined>();
		universe.world.teleports.tripFor = (userId) => ({ arrives: userId === b.id ? 20 : 3 });
		universe.act(b, (client) => client.Mute(pest.id));
		universe.teleport(a);
		const arena = universe.hop(pest, a.machine.server);
		arena.game.GetService("Players").PlayerAdded.Connect((player) => {
			answers.push(pest.parties.InvitePlayerToParty(pest.player, player));
		});
		universe.world.advance(15);
		expectEqual([answers, b.client.invitations.get()], [[{ ok: false, reason: "NotAccepting" }], []]);
		expectEqual(b.client.muted.get(), [{ userId: pest.id, name: "Pest", displayName: "A pest" }]);
	});

	it("keeps a lone player's preference and mutes through rejoins for an hour, and their undoing too", () => {
		const universe = new Universe();
		const [a, b, c] = universe.crowd("A", "B", "C");
		const shown = () => [a.client.invitePreference.get(), idsOf(a.client.muted.get())];
		for (const { id } of [b, c]) a.client.Mute(id);
		universe.act(a, (client) => client.SetInvitePreference("Friends"), 3600);
		universe.hop(a);
		expectEqual(shown(), ["Friends", [b.id, c.id]]);
		a.client.Unmute(b.id);
		universe.act(a, (client) => client.SetInvitePreference("Everyone"));
		universe.hop(a);
		expectEqual(shown(), ["Everyone", [c.id]]);
	});

	it("does not prompt with a muted friend's invite from afar that was waiting on arrival", () => {
		const universe = new Universe();
		const [a, b] = universe.crowd("A", "B");
		universe.world.accounts.befriend(a.id, b.id);
		universe.act(b, (client) => client.Mute(a.id));
		b.machine.leave();
		const server = universe.world.startServer();
		const prompts = record(universe.managers.get(server)!.InviteSent, ({ from }) => from);
		universe.breakStore(OUTAGE, server);
		universe.join("B", server);
		universe.act(a, (client) => client.Invite(b.id), 4);
		universe.breakStore();
		universe.world.advance(20);
		expectEqual([prompts, a.client.sentInvites.get()], [[], []]);
	});

	it("adds what was set in an outage to what was stored, and loses neither", () => {
		const universe = new Universe();
		const [a, b] = universe.crowd("A", "B");
		universe.act(a, (client) => client.Mute(b.id), 1);
		universe.breakStore(OUTAGE);
		universe.hop(a);
		expect(universe.run(() => a.parties.SetMuted(a.player, 77, true))).to.equal("ok");
		universe.breakStore();
		universe.world.advance(35);
		universe.hop(a);
		expectEqual(idsOf(a.client.muted.get()), [77, b.id]);
	});

	it("costs nothing for a player who never set them, or who sets what they have", () => {
		const costOf = (isSet: boolean) => {
			const universe = new Universe();
			const [a, b] = universe.party("A", "B");
			const lone = universe.join("C");
			if (isSet) for (const { client } of [a, lone]) client.SetInvitePreference("Everyone");
			universe.world.advance();
			universe.teleport(a);
			universe.hop(lone);
			expectEqual([universe.stored(`u:${b.id}`).B, universe.stored(`u:${lone.id}`)], []);
			return universe.world.memoryStore.requests.total;
		};
		expect(costOf(true)).to.equal(costOf(false));
	});

	it("lets the game read them, and hear of each change and of their loading", () => {
		const universe = new Universe();
		const [a, b] = universe.crowd("A", "B");
		const server = universe.world.startServer();
		const heard = [a.parties, universe.managers.get(server)!].map((parties) =>
			record(parties.PreferencesChanged, ({ Name }, it) => [Name, it.invitePreference, idsOf(it.muted)]),
		);
		universe.act(a, (client) => client.Mute(b.id));
		expectOk(a.parties.SetInvitePreference(a.player, "Nobody"));
		for (const actor of [a, b]) universe.hop(actor, server);
		universe.world.advance(300);
		const last = ["A", "Nobody", [b.id]];
		expectEqual(heard, [[["A", "Everyone", [b.id]], last], [last]]);
		expectEqual(a.parties.GetPreferences(a.player), {
			invitePreference: "Nobody",
			muted: [{ userId: b.id, name: "B", displayName: "B" }],
		});
	});

	it("writes a hundred mutes that the game restores at once", () => {
		const universe = new Universe();
		const a = universe.join("A");
		for (const userId of $range(1, 100)) expectOk(a.parties.SetMuted(a.player, 5_000_000_000 + userId, true));
		universe.world.advance(30);
		expect(universe.world.memoryStore.writes).to.equal(1);
		universe.hop(a);
		expect(a.client.muted.get().size()).to.equal(100);
	});
};
