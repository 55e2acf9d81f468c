import { expectEqual } from "../../support/equal";
import { expectAlone, expectExit, expectOk, expectParty, record, Rig, verdict } from "./rig";

export = () => {
	it("hands the lead to the longest-standing member when the leader quits, and tells their client", () => {
		const rig = new Rig();
		const [c, b, a] = rig.crowd("C", "B", "A");
		for (const joiner of [b, c]) expectOk(rig.parties.AddPlayerToParty(joiner.player, a.player));
		const id = rig.parties.GetParty(a.player)!.id;
		const left = record(rig.parties.MemberLeft, (_, userId, reason) => [userId, reason]);
		const leaders = record(rig.parties.LeaderChanged, (party, previous) => [previous, party.leader]);
		a.machine.leave();
		rig.world.advance();

		expectParty([b, c]);
		expect(b.client.party.get()!.id).to.equal(id);
		expectEqual([b.client.can.get().kick, c.client.can.get().kick], [true, false]);
		expectEqual([left, leaders], [[[a.id, "Quit"]], [[a.id, b.id]]]);
		expect(rig.parties.GetParty(a.player)).to.equal(undefined);
	});

	it("tells a member whom the game removes, who then leads a party of one and can invite", () => {
		const rig = new Rig({ leaderOnlyInvites: true });
		const [a, b] = rig.party("A", "B");
		const c = rig.join("C");
		expect(verdict(rig.parties.RemovePlayerAsLeader(b.player))).to.equal("NotLeader");
		expectOk(rig.parties.RemovePlayerFromParty(b.player));
		rig.world.advance();
		expectAlone(a, b);
		expectExit(b, a.client.party.get()!.id, "Left");

		rig.act(b, (client) => client.Invite(c.id));
		rig.act(c, (client) => client.AcceptInvite(b.id));
		expectParty([b, c]);
		expectOk(rig.parties.RemovePlayerAsLeader(b.player));
		expect(rig.act(c, (client) => client.Leave())).to.equal("Alone");
		expectAlone(b, c);
	});

	it("lets the leader, and nobody else, kick, promote and disband", () => {
		const rig = new Rig();
		const [a, b, c, d] = rig.party("A", "B", "C", "D");
		const stranger = rig.join("E");
		const left = record(rig.parties.MemberLeft, (_, userId, reason) => [userId, reason]);
		for (const method of ["Kick", "Promote"] as const) {
			expect(rig.act(b, (client) => client[method](c.id))).to.equal("NotLeader");
			expect(rig.act(a, (client) => client[method](a.id))).to.equal("Self");
			expect(rig.act(a, (client) => client[method](stranger.id))).to.equal("NotMember");
		}
		expect(rig.act(b, (client) => client.Disband())).to.equal("NotLeader");
		expectParty([a, b, c, d]);

		rig.act(a, (client) => client.Promote(c.id));
		expectParty([a, b, c, d], c);
		rig.act(c, (client) => client.Kick(b.id));
		expectParty([a, c, d], c);
		expect(b.client.lastExit.get()!.reason).to.equal("Kicked");
		rig.act(c, (client) => client.Disband());
		expectAlone(a, b, c, d);
		expect(rig.act(c, (client) => client.Disband())).to.equal("Alone");
		expectEqual(left, [[b.id, "Kicked"], ...[a, c, d].map(({ id }) => [id, "Disbanded"])]);
	});

	it("adds a player on the game's word, within the size limit and with no veto", () => {
		const rig = new Rig({ maxSize: 2, canJoin: () => false });
		const [a, b, c] = rig.crowd("A", "B", "C");
		const joined = record(rig.parties.MemberJoined, (party, userId) => [party.members, userId]);
		const add = (player: Player, member: Player | number) => verdict(rig.parties.AddPlayerToParty(player, member));
		expectEqual(
			[
				add(b.player, a.id),
				add(b.player, a.player),
				add(c.player, b.player),
				add(c.player, c.id),
				add(c.player, 7),
			],
			["ok", "AlreadyMember", "PartyFull", "Self", "NotInServer"],
		);
		rig.world.advance();
		expectEqual(joined, [[[a.id, b.id], b.id]]);
	});

	it("answers queries with frozen snapshots, in join order", () => {
		const rig = new Rig();
		const [a, b, c] = rig.party("A", "B", "C");
		const d = rig.join("D");
		const { parties } = rig;
		expectEqual(parties.GetPlayersInPartyWithPlayer(b.player), [a.player, c.player]);
		expectEqual(parties.GetPlayersInPartyWithPlayer(d.player), []);
		expectEqual(
			parties
				.GetParties()
				.map((party) => party.members.size())
				.sort(),
			[1, 3],
		);
		expect(parties.GetParty(c.id)).to.equal(parties.GetParty(a.player));
		expectEqual(
			[b, d, a].map(({ player }) => parties.ArePlayersInPartyTogether(a.player, player)),
			[true, false, false],
		);
		expectEqual([parties.ArePlayersInPartyTogether(a.player), parties.ArePlayersInPartyTogether()], [false, false]);
		for (const party of [parties.GetParty(a.player)!, a.client.party.get()!]) {
			const tables = [party, party.members, party.roster, party.roster[0], party.roster[0].data, party.data];
			expect(tables.every((part) => table.isfrozen(part))).to.equal(true);
		}
	});

	it("shows data to members only, and drops a member's own when they leave", () => {
		const rig = new Rig();
		const [a, b] = rig.party("A", "B");
		const c = rig.join("C");
		expectOk(rig.parties.SetPartyData(b.player, "dungeon", "Crypt"));
		expectOk(rig.parties.SetMemberData(b.player, "level", 12));
		expectOk(rig.parties.SetMemberData(b.player, "isHealer", false));
		expect(verdict(rig.parties.SetPartyData(a.player, "essay", "x".rep(1024)))).to.equal("DataTooLarge");
		expect(verdict(rig.parties.SetMemberData(a.player, "essay", "x".rep(256)))).to.equal("DataTooLarge");
		expect(verdict(rig.parties.SetMemberData(a.player, "odds", 0 / 0))).to.equal("InvalidData");
		rig.world.advance();
		expectEqual(a.client.party.get()!.data, { dungeon: "Crypt" });
		expectEqual(a.client.party.get()!.roster[1].data, { level: 12, isHealer: false });
		expectEqual(c.client.party.get()!.data, {});

		expectOk(rig.parties.SetPartyData(a.player, "dungeon", undefined));
		rig.act(b, (client) => client.Leave());
		expectEqual([a.client.party.get()!.data, b.client.party.get()!.roster[0].data], [{}, {}]);
	});

	it("keeps keys that look like UserIds as they are across the remote", () => {
		const rig = new Rig();
		const [a, b] = rig.party("A", "B");
		expectOk(rig.parties.SetPartyData(a.player, tostring(b.id), b.id));
		rig.act(a, (client) => client.StartReadyCheck());
		rig.act(a, (client) => client.Mute(b.id));
		expectParty([a, b]);
		expectEqual(b.client.party.get()!.data, { [tostring(b.id)]: b.id });
		expectEqual([b.client.party.get()!.readyCheck!.ready, a.client.muted.get()[0].userId], [[a.id], b.id]);
	});
};
