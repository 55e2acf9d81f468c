import { expectEqual } from "../../support/equal";
import { expectAlone, expectOk, expectParty, idsOf, record, Rig, verdict } from "./rig";

export = () => {
	it("forms a party when an invite is accepted", () => {
		const rig = new Rig();
		const [a, b] = rig.crowd("A", "B");
		const ended = record(rig.parties.InviteEnded, ({ from, to }, outcome) => [from, to, outcome]);
		const id = a.client.party.get()!.id;
		expectAlone(a, b);

		rig.act(a, (client) => client.Invite(b.id));
		const [prompt] = b.client.invitations.get();
		expectEqual([prompt.userId, prompt.name, prompt.expiresAt - prompt.sentAt], [a.id, "A", 30]);
		expectEqual(a.client.sentInvites.get(), [{ userId: b.id, expiresAt: prompt.expiresAt }]);

		rig.act(b, (client) => client.AcceptInvite(a.id));
		expectParty([a, b]);
		expect(b.client.party.get()!.id).to.equal(id);
		expectEqual([b.client.invitations.get(), a.client.sentInvites.get()], [[], []]);
		expectEqual(ended, [[a.id, b.id, "Accepted"]]);
	});

	it("ends an invite once, by a decline, a cancel or its expiry", () => {
		const rig = new Rig({ inviteSeconds: 5 });
		const [a, b, c, d] = rig.crowd("A", "B", "C", "D");
		const sent = record(rig.parties.InviteSent, ({ to }) => to);
		const ended = record(rig.parties.InviteEnded, ({ to }, outcome) => [to, outcome]);
		for (const target of [b, c, d]) expectOk(rig.parties.InvitePlayerToParty(a.player, target.player));
		rig.act(b, (client) => client.DeclineInvite(a.id));
		rig.act(a, (client) => client.CancelInvite(c.id));
		rig.world.advance(4.4);
		expectEqual(idsOf(d.client.invitations.get()), [a.id]);
		rig.world.advance(60);

		expectEqual(sent, [b.id, c.id, d.id]);
		expectEqual(ended, [
			[b.id, "Declined"],
			[c.id, "Cancelled"],
			[d.id, "Expired"],
		]);
		for (const target of [b, c, d]) {
			expectEqual(target.client.invitations.get(), []);
			expect(rig.act(target, (client) => client.AcceptInvite(a.id))).to.equal("NoInvite");
		}
		expectAlone(a, b, c, d);
	});

	it("refuses an invite to oneself, to a mate, to a stranger to the server, and a second one", () => {
		const rig = new Rig();
		const [a, b] = rig.party("A", "B");
		const c = rig.join("C");
		const before = rig.parties.GetParty(a.player);
		expect(rig.act(a, (client) => client.Invite(a.id))).to.equal("Self");
		expect(rig.act(a, (client) => client.Invite(b.id))).to.equal("AlreadyMember");
		expect(rig.act(a, (client) => client.Invite(424242))).to.equal("NotInServer");
		expectEqual([a.client.sentInvites.get(), a.client.invitations.get(), b.client.invitations.get()], [[], [], []]);
		expect(rig.act(a, (client) => client.Invite(c.id))).to.equal(undefined);
		expect(rig.act(a, (client) => client.Invite(c.id))).to.equal("AlreadyInvited");
		expect(rig.parties.GetParty(a.player)).to.equal(before);
	});

	it("voids an invite when its sender changes party, and lets them send another", () => {
		const rig = new Rig();
		const [a, b, c] = rig.crowd("A", "B", "C");
		const ended = record(rig.parties.InviteEnded, ({ to }, outcome) => [to, outcome]);
		rig.act(b, (client) => client.Invite(c.id));
		expectOk(rig.parties.AddPlayerToParty(b.player, a.player));
		expect(rig.act(c, (client) => client.AcceptInvite(b.id))).to.equal("NoInvite");
		expectEqual(ended, [[c.id, "Void"]]);

		rig.act(b, (client) => client.Invite(c.id));
		rig.act(c, (client) => client.AcceptInvite(b.id));
		expectParty([a, b, c]);
	});

	it("voids an invite when either player quits", () => {
		const rig = new Rig();
		const [a, b, c] = rig.crowd("A", "B", "C");
		rig.act(a, (client) => client.Invite(b.id));
		rig.act(b, (client) => client.Invite(c.id));
		b.machine.leave();
		rig.world.advance();
		expectEqual([a.client.sentInvites.get(), c.client.invitations.get(), a.client.cooldowns.get()], [[], [], []]);
	});

	it("moves a member who accepts another party's invite, on every screen", () => {
		const rig = new Rig();
		const [a, b, d] = rig.party("A", "B", "D");
		const c = rig.join("C");
		const left = record(rig.parties.MemberLeft, (party, userId, reason) => [party.members, userId, reason]);
		rig.act(c, (client) => client.Invite(b.id));
		rig.act(b, (client) => client.AcceptInvite(c.id));
		expectParty([a, d]);
		expectParty([c, b]);
		expectEqual(left, [[[a.id, d.id], b.id, "Switched"]]);
	});

	it("drops the other invites to a party once its target is in, and keeps the rest", () => {
		const rig = new Rig();
		const [a, b] = rig.party("A", "B");
		const [c, d] = rig.crowd("C", "D");
		for (const sender of [a, b, d]) rig.act(sender, (client) => client.Invite(c.id));
		expectEqual(idsOf(c.client.invitations.get()), [a.id, b.id, d.id]);
		rig.act(c, (client) => client.AcceptInvite(b.id));
		expectEqual(idsOf(c.client.invitations.get()), [d.id]);
	});

	it("gives the last seat to the first who accepts, and the second keeps the old party", () => {
		const rig = new Rig({ maxSize: 2 });
		const [a, b] = rig.crowd("A", "B");
		const [c, d] = rig.party("C", "D");
		for (const target of [b, c]) rig.act(a, (client) => client.Invite(target.id));
		b.client.AcceptInvite(a.id);
		expect(rig.act(c, (client) => client.AcceptInvite(a.id))).to.equal("PartyFull");
		expectParty([a, b]);
		expectParty([c, d]);
		expect(a.client.can.get().invite).to.equal(false);
		expect(verdict(rig.parties.InvitePlayerToParty(a.player, d.player))).to.equal("PartyFull");
	});

	it("lets only the leader invite, if the game says so", () => {
		const rig = new Rig({ leaderOnlyInvites: true });
		const [a, b] = rig.party("A", "B");
		const c = rig.join("C");
		expectEqual([a.client.can.get().invite, b.client.can.get().invite], [true, false]);
		expect(rig.act(b, (client) => client.Invite(c.id))).to.equal("NotLeader");
		expect(rig.act(a, (client) => client.Invite(c.id))).to.equal(undefined);
	});

	it("takes isDeny, and Studio's negative UserIds", () => {
		const rig = new Rig({ cooldownSeconds: 0 });
		const [a, b] = [rig.join({ name: "A", userId: -1 }), rig.join({ name: "B", userId: -2 })];
		expectOk(rig.parties.InvitePlayerToParty(a.player, -2));
		expectOk(rig.parties.AcceptPartyInvitation(b.player, a.player, true));
		rig.act(a, (client) => client.Invite(-2));
		expectAlone(a, b);
		rig.act(b, (client) => client.AcceptInvite(-1));
		expectParty([a, b]);
	});
};
