import type { PartyOptions } from "@rbxts/muster";
import { expectEqual } from "../../support/equal";
import { expectAlone, expectError, expectOk, expectParty, record, Rig, verdict } from "./rig";

export = () => {
	describe("a veto", () => {
		it("can refuse an invite or a join", () => {
			const asked = new Array<defined>();
			const rig = new Rig({
				canInvite: (_, userId) => userId !== 1003,
				canJoin: (player, party) => asked.push([player.Name, party.members]) === 0,
			});
			const [a, b, c] = rig.crowd("A", "B", "C");
			expect(verdict(rig.parties.InvitePlayerToParty(a.player, c.player))).to.equal("Vetoed");
			expectOk(rig.parties.InvitePlayerToParty(a.player, b.player));
			expect(rig.act(b, (client) => client.AcceptInvite(a.id))).to.equal("Vetoed");
			for (const access of ["Open", "Request"] as const) {
				rig.act(a, (client) => client.SetAccess(access));
				expect(rig.act(c, (client) => client.Join(a.id))).to.equal("Vetoed");
			}
			expectEqual(
				asked,
				["B", "C", "C"].map((name) => [name, [a.id]]),
			);
			expectAlone(a, b, c);
		});

		it("counts as a no if it throws or never returns", () => {
			const rig: Rig = new Rig({
				canInvite: (inviter) => (inviter.Name === "A" ? error("no level") : rig.server.wait(1000) > 0),
			});
			const [a, b] = rig.crowd("A", "B");
			expect(rig.act(a, (client) => client.Invite(b.id))).to.equal("Vetoed");
			expect(rig.act(b, (client) => client.Invite(a.id), 6)).to.equal("Vetoed");
			rig.world.advance(1000);
			expectEqual([a.client.invitations.get(), rig.world.output.texts("warning").size()], [[], 2]);
		});

		it("may yield, and all is checked again afterwards", () => {
			const slow = () => rig.server.wait(1) > 0;
			const options: PartyOptions = { maxSize: 2, canInvite: slow, canJoin: slow };
			const rig: Rig = new Rig(options);
			const [a, b, c, d, e] = rig.crowd("A", "B", "C", "D", "E");
			for (const target of [b, b, c, d, e]) a.client.Invite(target.id);
			rig.world.advance();
			e.machine.leave();
			rig.world.advance(2);
			expectEqual(a.refusals.map(({ reason }) => reason).sort(), ["AlreadyInvited", "NotInServer"]);

			for (const target of [d, b, c]) rig.act(target, (client) => client.AcceptInvite(a.id));
			rig.act(a, (client) => client.CancelInvite(d.id), 2);
			expectParty([a, b]);
			expectEqual([c.refusals[0].reason, d.refusals[0].reason], ["PartyFull", "NoInvite"]);
			expectAlone(c, d);
		});

		it("may call back into the manager", () => {
			const rig: Rig = new Rig({ canJoin: () => rig.parties.DisbandParty(a.player).ok });
			const [a, b] = rig.party("A", "B");
			const c = rig.join("C");
			rig.act(a, (client) => client.SetAccess("Open"));
			expect(rig.act(c, (client) => client.Join(a.id))).to.equal("NotMember");
			expectAlone(a, b, c);
		});
	});

	describe("a handler", () => {
		it("may throw, yield or issue commands, and the others still hear all in order", () => {
			const rig = new Rig();
			const [a, b] = rig.crowd("A", "B");
			const { parties } = rig;
			parties.MemberJoined.Connect(() => error("bad handler"));
			parties.MemberJoined.Connect(() => rig.server.wait(1000));
			parties.MemberJoined.Connect((_, userId) => expectOk(parties.KickPlayer(a.player, userId)));
			const heard = new Array<string>();
			parties.MemberJoined.Connect(() => heard.push("joined"));
			parties.MemberLeft.Connect(() => heard.push("left"));
			const errors = rig.world.output.captureErrors(() => {
				expectOk(parties.AddPlayerToParty(b.player, a.player));
				rig.world.advance();
			});
			expectEqual([errors.size(), heard], [1, ["joined", "left"]]);
			expectAlone(a, b);
		});

		it("may set off a chain of commands longer than Roblox lets threads be deferred", () => {
			const rig = new Rig();
			const [a, b] = rig.party("A", "B");
			let kicks = 0;
			rig.parties.MemberJoined.Connect(() => expectOk(rig.parties.KickPlayer(a.player, b.player)));
			rig.parties.MemberLeft.Connect(() => {
				if (++kicks < 200) expectOk(rig.parties.AddPlayerToParty(b.player, a.player));
			});
			rig.act(a, (client) => client.Kick(b.id), 1);
			expect(kicks).to.equal(200);
			expectAlone(a, b);
		});

		it("on the party attribute sees a finished change, and may issue commands", () => {
			const rig = new Rig();
			const [a, b, c] = rig.party("A", "B", "C");
			const seen = new Array<number>();
			a.player.GetAttributeChangedSignal("MusterPartyId").Once(() => {
				seen.push(rig.parties.GetParties().size());
				expectOk(rig.parties.AddPlayerToParty(c.player, b.player));
			});
			rig.act(a, (client) => client.Disband());
			expectEqual(seen, [3]);
			expectAlone(a);
			expectParty([b, c]);
		});

		it("can connect once, wait, and disconnect", () => {
			const rig = new Rig();
			const [a, b] = rig.crowd("A", "B");
			const { PartyChanged } = rig.parties;
			const heard = new Array<string>();
			PartyChanged.Once((party) => heard.push(`once ${party.access}`));
			rig.world.spawn(() => heard.push(`wait ${PartyChanged.Wait()[0].access}`));
			const dropped = PartyChanged.Connect(() => heard.push("dropped"));
			const all = record(PartyChanged, (party) => party.access);
			expectOk(rig.parties.SetPartyAccess(a.player, "Open"));
			expectOk(rig.parties.SetPartyAccess(b.player, "Request"));
			dropped.Disconnect();
			rig.world.advance();
			expectEqual([heard, all, dropped.Connected], [["once Open", "wait Open"], ["Open", "Request"], false]);
		});
	});

	it("throws for an argument of the wrong type, and changes nothing", () => {
		const rig = new Rig();
		const [a, b] = rig.party("A", "B");
		const { parties } = rig;
		const bad = (value: unknown) => value as never;
		expectError(
			() => parties.InvitePlayerToParty(bad(a.id), b.player),
			"the player argument expects a Player, got number",
		);
		expectError(() => parties.RemovePlayerFromParty(bad(undefined)), "got nil");
		expectError(() => parties.OnPlayerAdded(bad(rig.server.create("Folder"))), "got Instance (Folder)");
		expectError(() => parties.KickPlayer(a.player, bad("B")), "a Player or a UserId");
		expectError(() => parties.KickPlayer(a.player, 1.5), "got number (1.5)");
		expectError(() => parties.SetPartyAccess(a.player, bad("open")), "InviteOnly, Request, Friends, Open");
		expectError(() => parties.SetReady(a.player, bad(1)), "isReady");
		expectError(() => parties.AcceptPartyInvitation(a.player, b.player, bad("no")), "isDeny");
		expectError(() => parties.SetPartyData(a.player, "key", bad({})), "the data value");
		expectError(() => parties.SetMemberData(a.player, bad(1), 1), "the data key");
		expectError(() => parties.CanDamage(a.player, bad("B")), "a combatant");
		expectError(() => parties.ShareExperience(a.player, 0 / 0), "the amount");
		expectError(() => parties.TeleportParty(a.player, 1.5), "placeId");
		expectError(() => parties.TeleportParty(a.player, 1, bad({ reserved: true })), "reserved");
		expectError(() => parties.TeleportParty(a.player, 1, { reserve: true, serverId: "x" }), "at most one");
		expectError(() => parties.MemberJoined.Connect(bad(undefined)), "a handler");
		expectError(() => a.client.Kick(bad("B")), "a Player or a UserId");
		expectError(() => a.client.SetInvitePreference(bad(true)), "Everyone, Friends, Nobody");
		rig.world.advance();
		expectParty([a, b]);
	});
};
