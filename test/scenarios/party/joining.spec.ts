import { expectEqual } from "../../support/equal";
import { expectAlone, expectOk, expectParty, idsOf, record, Rig } from "./rig";

export = () => {
	it("keeps a party invite-only until its leader opens it", () => {
		const rig = new Rig();
		const [a, b] = rig.party("A", "B");
		const c = rig.join("C");
		expect(rig.act(c, (client) => client.Join(a.id))).to.equal("NotAccepting");
		expect(rig.act(b, (client) => client.SetAccess("Open"))).to.equal("NotLeader");
		rig.act(a, (client) => client.SetAccess("Open"));
		expect(rig.act(c, (client) => client.Join(c.id))).to.equal("Self");
		rig.act(c, (client) => client.Join(b.id));
		expectParty([a, b, c]);
		expect(rig.act(c, (client) => client.Join(a.id))).to.equal("AlreadyMember");
	});

	it("lets in a friend of any member, and nobody else", () => {
		const rig = new Rig();
		const [a, b] = rig.party("A", "B");
		const [friend, stranger] = rig.crowd("C", "D");
		rig.world.accounts.befriend(b.id, friend.id);
		rig.act(a, (client) => client.SetAccess("Friends"));
		expect(rig.act(stranger, (client) => client.Join(a.id), 1)).to.equal("NotFriend");

		rig.world.web.faultFor = () => ({ error: "HTTP 500" });
		expect(rig.act(friend, (client) => client.Join(a.id), 1)).to.equal("Unavailable");
		rig.world.web.faultFor = undefined;
		rig.act(friend, (client) => client.Join(a.id), 1);
		expectParty([a, b, friend]);
	});

	it("looks again after asking Roblox about friends", () => {
		const rig = new Rig();
		const [a, b] = rig.crowd("A", "B");
		rig.world.accounts.befriend(a.id, b.id);
		rig.act(a, (client) => client.SetAccess("Friends"));
		rig.world.web.faultFor = () => ({ delay: 2 });
		rig.act(b, (client) => client.Join(a.id));
		rig.act(a, (client) => client.SetAccess("InviteOnly"), 3);
		expectEqual(b.refusals, [{ action: "Join", reason: "NotAccepting", target: a.id }]);
		expectAlone(a, b);
	});

	it("puts a request to the leader alone, who accepts or declines it", () => {
		const rig = new Rig();
		const [a, b] = rig.party("A", "B");
		const [c, d] = rig.crowd("C", "D");
		const ended = record(rig.parties.JoinRequestEnded, ({ from }, outcome) => [from, outcome]);
		rig.act(a, (client) => client.SetAccess("Request"));
		expectEqual(rig.parties.JoinParty(c.player, b.player), { ok: true, isRequested: true });
		rig.act(d, (client) => client.Join(a.id));
		expect(rig.act(d, (client) => client.Join(b.id))).to.equal("AlreadyRequested");
		expectEqual([idsOf(a.client.joinRequests.get()), b.client.joinRequests.get()], [[c.id, d.id], []]);
		expect(c.client.sentRequests.get()[0].partyId).to.equal(a.client.party.get()!.id);

		expect(rig.act(b, (client) => client.AcceptJoinRequest(c.id))).to.equal("NotLeader");
		rig.act(a, (client) => client.AcceptJoinRequest(c.id));
		rig.act(a, (client) => client.DeclineJoinRequest(d.id));
		expectParty([a, b, c]);
		expect(rig.act(a, (client) => client.AcceptJoinRequest(d.id))).to.equal("NoRequest");
		expect(rig.act(d, (client) => client.Join(a.id))).to.equal("Cooldown");
		expectEqual(ended, [
			[c.id, "Accepted"],
			[d.id, "Declined"],
		]);
	});

	it("caps requests, and ends them on a cancel, on expiry, and with a new leader or access", () => {
		const rig = new Rig({ maxPrompts: 2, joinRequestSeconds: 5, cooldownSeconds: 0 });
		const [a, b] = rig.party("A", "B");
		const [c, d, e] = rig.crowd("C", "D", "E");
		const outcomes = record(rig.parties.JoinRequestEnded, (_, outcome) => outcome);
		rig.act(a, (client) => client.SetAccess("Request"));
		for (const applicant of [c, d]) rig.act(applicant, (client) => client.Join(a.id));
		expect(rig.act(e, (client) => client.Join(a.id))).to.equal("TooManyPrompts");
		rig.act(c, (client) => client.CancelJoinRequest(b.id), 5);
		expect(rig.act(c, (client) => client.CancelJoinRequest(b.id))).to.equal("NoRequest");

		rig.act(e, (client) => client.Join(a.id));
		rig.act(a, (client) => client.Promote(b.id));
		rig.act(e, (client) => client.Join(a.id));
		rig.act(b, (client) => client.SetAccess("InviteOnly"));
		expectEqual(outcomes, ["Cancelled", "Expired", "Void", "Void"]);
		expectEqual(
			[a.client.joinRequests.get(), b.client.joinRequests.get(), e.client.sentRequests.get()],
			[[], [], []],
		);
	});

	it("keeps a kicked player from walking back in for a while, even after rejoining, unless invited", () => {
		const rig = new Rig({ kickSeconds: 60 });
		const [a, b, c] = rig.party("A", "B", "C");
		for (const member of [b, c]) rig.act(a, (client) => client.Kick(member.id));
		b.machine.leave();
		rig.join("B");
		for (const access of ["Request", "Friends", "Open"] as const) {
			rig.act(a, (client) => client.SetAccess(access));
			expect(rig.act(b, (client) => client.Join(a.id))).to.equal("RecentlyKicked");
		}
		rig.act(a, (client) => client.Invite(c.id));
		rig.act(c, (client) => client.AcceptInvite(a.id), 60);
		rig.act(b, (client) => client.Join(a.id));
		expectParty([a, c, b]);
	});

	it("lists joinable parties to those who are browsing, and to nobody else", () => {
		const rig = new Rig({ maxSize: 2 });
		const [a, b, c, d] = rig.crowd("A", "B", "C", "D");
		rig.act(a, (client) => client.SetAccess("Open"));
		rig.act(c, (client) => client.SetAccess("Request"));
		rig.act(c, (client) => client.SetBrowsing(true));
		const leader = { userId: a.id, name: "A", displayName: "A" };
		const id = a.client.party.get()!.id;
		expectEqual(c.client.joinable.get(), [{ id, leader, contact: a.id, size: 1, maxSize: 2, access: "Open" }]);
		expectEqual([d.client.joinable.get(), rig.parties.GetJoinableParties().size()], [[], 2]);

		rig.act(b, (client) => client.Join(a.id), 1.5);
		expectEqual(c.client.joinable.get(), []);
		rig.act(b, (client) => client.Leave(), 1.5);
		expect(c.client.joinable.get().size()).to.equal(1);
		rig.act(c, (client) => client.SetBrowsing(false));
		expectEqual(c.client.joinable.get(), []);
	});

	it("shows at most fifty", () => {
		const rig = new Rig();
		const a = rig.join("A");
		for (const index of $range(1, 60))
			expectOk(rig.parties.SetPartyAccess(rig.server.addPlayer(`P${index}`), "Open"));
		rig.act(a, (client) => client.SetBrowsing(true));
		expectEqual([a.client.joinable.get().size(), rig.parties.GetJoinableParties().size()], [50, 60]);
	});
};
