import { expectEqual } from "../../support/equal";
import { Actor, expectOk, idsOf, record, Rig, verdict } from "./rig";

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

	describe("a sender who withdraws an offer every six seconds for five minutes", () => {
		type Dodge = (rig: Rig, sender: Actor, accomplice: Actor) => void;
		const dodges: Record<string, Dodge> = {
			"switching party": ({ parties }, { player }, accomplice) => {
				expectOk(parties.AddPlayerToParty(player, accomplice.player));
				expectOk(parties.RemovePlayerFromParty(player));
			},
			disbanding: ({ parties }, { player }, accomplice) => {
				expectOk(parties.AddPlayerToParty(accomplice.player, player));
				expectOk(parties.DisbandParty(player));
			},
			rejoining: (rig, sender) => {
				sender.machine.leave();
				rig.join("Sender");
			},
		};
		for (const [name, dodge] of pairs(dodges)) {
			for (const method of ["Invite", "Join"] as const) {
				it(`gets about as few prompts by ${name} as one who is declined, with ${method}`, () => {
					const rig = new Rig();
					const [ada, sender, accomplice] = rig.crowd("Ada", "Sender", "Accomplice");
					rig.act(ada, (client) => client.SetAccess("Request"));
					let prompts = 0;
					for (const _ of $range(1, 50)) {
						rig.act(sender, (client) => client[method](ada.id));
						prompts += ada.client.invitations.get().size() + ada.client.joinRequests.get().size();
						dodge(rig, sender, accomplice);
						rig.world.advance(5.5);
					}
					expectEqual(prompts, 6);
				});
			}
		}
	});

	it("keeps a cooldown through either player's rejoining, and shows it again", () => {
		const rig = new Rig();
		const [a, b] = rig.crowd("A", "B");
		rig.act(a, (client) => client.Invite(b.id));
		rig.act(b, (client) => client.DeclineInvite(a.id));
		for (const { machine, player } of [a, b]) {
			const name = player.Name;
			machine.leave();
			rig.join(name);
			expectEqual(
				[rig.act(a, (client) => client.Invite(b.id)), idsOf(a.client.cooldowns.get())],
				["Cooldown", [b.id]],
			);
		}
	});

	it("gives a sender no fresh allowance for rejoining", () => {
		const rig = new Rig();
		const a = rig.join("A");
		let count = 0;
		const invite = () => verdict(rig.parties.InvitePlayerToParty(a.player, rig.server.addPlayer(`P${++count}`)));
		for (const _ of $range(1, 10)) expect(invite()).to.equal("ok");
		a.machine.leave();
		rig.join("A");
		expect(invite()).to.equal("RateLimited");
	});

	it("does not hold it against a sender that they changed party once, or that the receiver quit", () => {
		const rig = new Rig();
		const [a, b, c] = rig.crowd("A", "B", "C");
		rig.act(a, (client) => client.Invite(b.id));
		expectOk(rig.parties.AddPlayerToParty(a.player, c.player));
		for (const _ of $range(1, 3)) {
			expect(rig.act(a, (client) => client.Invite(b.id))).to.equal(undefined);
			b.machine.leave();
			rig.join("B");
		}
	});

	it("tells the game of a player's preferences, and takes back those that it saved", () => {
		const rig = new Rig();
		const [a, b] = rig.crowd("A", "B");
		const heard = record(rig.parties.PreferencesChanged, (player, { invitePreference, muted }) => [
			player.Name,
			invitePreference,
			idsOf(muted),
		]);
		const { userId: absent } = rig.world.accounts.open("Absent");
		rig.act(a, (client) => client.Mute(b.id));
		rig.act(a, (client) => client.SetInvitePreference("Friends"));
		expectOk(rig.parties.SetMuted(a.player, absent, true));
		rig.world.advance(2);
		expectEqual(heard, [
			["A", "Everyone", [b.id]],
			["A", "Friends", [b.id]],
			["A", "Friends", [b.id, absent]],
		]);
		expectEqual(
			a.client.muted.get().map(({ name }) => name),
			["B", "Absent"],
		);
		expectEqual(rig.parties.GetPreferences(a.player)!.muted, a.client.muted.get());
	});

	it("shows a prompt at once to Studio's test players, who have no block list", () => {
		const rig = new Rig({}, { environment: "studio" });
		const a = rig.join({ name: "A", userId: -1 }, rig.server, { coreScriptDelay: math.huge });
		const b = rig.join({ name: "B", userId: -2 });
		rig.act(b, (client) => client.Invite(a.id));
		expectEqual(idsOf(a.client.invitations.get()), [b.id]);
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
