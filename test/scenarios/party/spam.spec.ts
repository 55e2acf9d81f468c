import { expectEqual } from "../../support/equal";
import { expectOk, idsOf, Rig, verdict } from "./rig";

export = () => {
	it("makes a sender wait 15 seconds, doubling up to five minutes, after a decline, a cancel or an expiry", () => {
		const rig = new Rig();
		const [a, b] = rig.crowd("A", "B");
		const invite = () => verdict(rig.parties.InvitePlayerToParty(a.player, b.player));
		const endings = [
			() => expectOk(rig.parties.AcceptPartyInvitation(b.player, a.player, true)),
			() => expectOk(rig.parties.CancelPartyInvitation(a.player, b.player)),
			() => rig.world.advance(30),
		];
		[15, 30, 60, 120, 240, 300, 300].forEach((seconds, round) => {
			expect(invite()).to.equal("ok");
			endings[round % 3]();
			rig.world.advance(seconds - 0.5);
			expectEqual([invite(), idsOf(a.client.cooldowns.get())], ["Cooldown", [b.id]]);
			rig.world.advance(0.75);
			expectEqual(a.client.cooldowns.get(), []);
		});

		expect(invite()).to.equal("ok");
		expectOk(rig.parties.AcceptPartyInvitation(b.player, a.player));
		expectOk(rig.parties.RemovePlayerFromParty(b.player));
		expect(invite()).to.equal("ok");
		endings[0]();
		rig.world.advance(15.25);
		expect(invite()).to.equal("ok");
	});

	it("allows one sender ten invites in any minute", () => {
		const rig = new Rig();
		const a = rig.join("A");
		let count = 0;
		const invite = () => verdict(rig.parties.InvitePlayerToParty(a.player, rig.server.addPlayer(`P${++count}`)));
		expect(invite()).to.equal("ok");
		rig.world.advance(50);
		for (const _ of $range(1, 9)) expect(invite()).to.equal("ok");
		expect(invite()).to.equal("RateLimited");
		rig.world.advance(10.25);
		expectEqual([invite(), invite()], ["ok", "RateLimited"]);
	});

	it("caps a player's prompts at five, and lets them turn invites off", () => {
		const rig = new Rig();
		const a = rig.join("A");
		const senders = ["B", "C", "D", "E", "F", "G"].map((name) => rig.server.addPlayer(name));
		const invite = (sender: Player) => verdict(rig.parties.InvitePlayerToParty(sender, a.player));
		expectEqual(senders.map(invite), ["ok", "ok", "ok", "ok", "ok", "TooManyPrompts"]);
		rig.act(a, (client) => client.DeclineInvite(senders[0].UserId));
		expect(invite(senders[5])).to.equal("ok");

		rig.act(a, (client) => client.SetInvitePreference("Nobody"), 20);
		expectEqual([a.client.invitations.get(), a.client.invitePreference.get()], [[], "Nobody"]);
		expect(invite(senders[0])).to.equal("NotAccepting");
		rig.act(a, (client) => client.SetInvitePreference("Everyone"));
		expect(invite(senders[0])).to.equal("ok");
	});

	it("takes invites from friends only, if asked", () => {
		const rig = new Rig();
		const [a, friend, stranger] = rig.crowd("A", "B", "C");
		rig.world.accounts.befriend(a.id, friend.id);
		expectOk(rig.parties.SetInvitePreference(a.player, "Friends"));
		expect(rig.act(stranger, (client) => client.Invite(a.id), 1)).to.equal("NotAccepting");
		friend.client.Invite(a.id);
		expect(rig.act(friend, (client) => client.Invite(a.id), 1)).to.equal("AlreadyInvited");
		expectEqual(idsOf(a.client.invitations.get()), [friend.id]);
	});

	it("mutes a sender's invites and requests, also after they rejoin", () => {
		const rig = new Rig({ cooldownSeconds: 0, maxMutes: 1 });
		const [a, b, c] = rig.crowd("A", "B", "C");
		rig.act(a, (client) => client.SetAccess("Request"));
		rig.act(b, (client) => client.Invite(a.id));
		rig.act(b, (client) => client.Join(a.id));
		rig.act(a, (client) => client.Mute(b.id));
		expectEqual([a.client.invitations.get(), a.client.joinRequests.get()], [[], []]);
		expectEqual(a.client.muted.get(), [{ userId: b.id, name: "B", displayName: "B" }]);
		expectEqual(
			[a.id, 7, c.id].map((userId) => rig.act(a, (client) => client.Mute(userId))!),
			["Self", "NotInServer", "TooManyMutes"],
		);

		b.machine.leave();
		rig.join("B");
		expect(rig.act(b, (client) => client.Invite(a.id))).to.equal("NotAccepting");
		expect(rig.act(b, (client) => client.Join(a.id))).to.equal("NotAccepting");
		rig.act(a, (client) => client.Unmute(b.id));
		expect(rig.act(b, (client) => client.Invite(a.id))).to.equal(undefined);
	});

	it("never shows a prompt from a player blocked on Roblox, even before the block list has loaded", () => {
		const rig = new Rig();
		const [blocked, other] = rig.crowd("B", "C");
		rig.world.accounts.open("A").blocked.add(blocked.id);
		const a = rig.join("A", rig.server, { coreScriptDelay: 2 });
		const shown = new Array<number>();
		a.client.invitations.subscribe((prompts) => idsOf(prompts).forEach((userId) => shown.push(userId)));
		for (const sender of [blocked, other]) rig.act(sender, (client) => client.Invite(a.id));
		rig.world.advance(3);
		expectEqual([shown, blocked.client.sentInvites.get()], [[other.id], []]);

		a.machine.setBlocked(other.player, true);
		rig.world.advance();
		expectEqual([a.client.invitations.get(), other.client.sentInvites.get(), a.refusals], [[], [], []]);
		a.machine.setBlocked(other.player, false);
		rig.world.advance(15);
		rig.act(other, (client) => client.Invite(a.id));
		expectEqual(idsOf(a.client.invitations.get()), [other.id]);
	});

	it("shows prompts all the same when the block list never loads", () => {
		const rig = new Rig();
		const a = rig.join("A", rig.server, { coreScriptDelay: math.huge });
		const b = rig.join("B");
		rig.act(b, (client) => client.Invite(a.id), 3);
		expectEqual(idsOf(a.client.invitations.get()), [b.id]);
	});

	it("holds prompts for a slow block list, but not for good", () => {
		const rig = new Rig();
		const a = rig.join("A", rig.server, { getCoreDelay: math.huge });
		const b = rig.join("B");
		rig.act(b, (client) => client.Invite(a.id), 8);
		expectEqual(a.client.invitations.get(), []);
		rig.world.advance(2);
		expectEqual(idsOf(a.client.invitations.get()), [b.id]);
	});
};
