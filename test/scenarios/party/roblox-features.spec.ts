import { expectEqual } from "../../support/equal";
import { Actor, expectAlone, expectOk, expectParty, idsOf, Rig } from "./rig";

function channelsOf(rig: Rig) {
	const channels = rig.server.find("TextChatService").GetChildren();
	return channels.filter((child) => child.IsA("TextChannel"));
}

function readersOf(rig: Rig) {
	return channelsOf(rig).map((channel) =>
		channel
			.GetChildren()
			.map((source) => source.Name)
			.sort(),
	);
}

function say(rig: Rig, actor: Actor, text: string) {
	return rig.act(actor, () => actor.machine.chat(text));
}

/** Types into the tab of the party's channel, and gives the names of those who saw it. */
function hearersOf(rig: Rig, { player, machine }: Actor, everyone: ReadonlyArray<Actor>) {
	const { Name } = channelsOf(rig).find((channel) => channel.FindFirstChild(player.Name) !== undefined)!;
	for (const actor of everyone) actor.machine.chatLines.clear();
	machine.chat("hello", machine.chatTabs.get(Name) ?? error(`The tab ${Name} leads nowhere`));
	rig.world.advance();
	return everyone.filter((actor) => !actor.machine.chatLines.isEmpty()).map((actor) => actor.player.Name);
}

export = () => {
	describe("the party's chat channel", () => {
		it("reaches members only, follows the roster, and goes with the party", () => {
			const rig = new Rig();
			const [a, b, c] = rig.party("A", "B", "C");
			const stranger = rig.join("D");
			expectEqual(readersOf(rig), [["A", "B", "C"]]);
			rig.act(a, (client) => client.Kick(c.id));
			a.machine.chat("hello", a.machine.copyOf(channelsOf(rig)[0]));
			rig.world.advance();
			expectEqual(
				[b, c, stranger].map(({ machine }) => machine.chatLines.size()),
				[1, 0, 0],
			);
			rig.act(b, (client) => client.Leave());
			expectEqual(readersOf(rig), []);
		});

		it("is reached from its tab while other parties come and go", () => {
			const rig = new Rig();
			const [a, b] = rig.party("A", "B");
			const [c, d] = rig.party("C", "D");
			expectEqual(hearersOf(rig, a, [a, b, c, d]), ["A", "B"]);
			rig.act(a, (client) => client.Leave());
			expectEqual(hearersOf(rig, c, [a, b, c, d]), ["C", "D"]);
		});

		it("takes a name that no other channel has, the game's own included", () => {
			const rig = new Rig();
			const names = () => channelsOf(rig).map(({ Name }) => Name);
			const [a] = rig.party("A", "B");
			rig.server.create("TextChannel", rig.server.find("TextChatService.TextChannels")).Name = "Party 2";
			rig.party("C", "D");
			expectEqual(names(), ["Party", "Party 3"]);
			rig.act(a, (client) => client.Leave());
			rig.party("E", "F");
			expectEqual(names(), ["Party 3", "Party"]);
		});

		it("drops one who left while Roblox was still adding them, however long that took", () => {
			const rig = new Rig();
			const [a] = rig.party("A", "B");
			const c = rig.join("C");
			rig.world.web.faultFor = () => ({ delay: 20 });
			expectOk(rig.parties.AddPlayerToParty(c.player, a.player));
			rig.act(c, (client) => client.Leave(), 30);
			expectEqual(readersOf(rig), [["A", "B"]]);
		});

		it("does not disturb parties when it fails, warns once, and tries again", () => {
			const rig = new Rig();
			rig.world.web.faultFor = () => ({ error: "chat is down" });
			const members = rig.party("A", "B", "C");
			expectParty(members);
			rig.world.web.faultFor = undefined;
			rig.world.advance(6);
			expectEqual([readersOf(rig), rig.world.output.texts("warning").size()], [[["A", "B", "C"]], 1]);
		});

		it("copes with a member who has chat off", () => {
			const rig = new Rig();
			rig.world.accounts.open({ name: "B", canChat: false });
			expectParty(rig.party("A", "B"));
			expectEqual(readersOf(rig), [["A"]]);
		});
	});

	describe("/party", () => {
		it("invites, accepts, promotes, kicks and leaves, by names in any case", () => {
			const rig = new Rig();
			const a = rig.join("Ada");
			const b = rig.join({ name: "Ben42", displayName: "Ärger" });
			const c = rig.join("Cleo");
			say(rig, a, "/party invite äRGER");
			say(rig, a, "/party  INVITE   cl ");
			say(rig, b, "/party accept");
			say(rig, c, "/party accept @ADA");
			say(rig, a, "/party promote ben42");
			expectParty([a, b, c], b);
			say(rig, b, "/party kick Cleo");
			say(rig, a, "/party leave");
			expectAlone(a, b, c);
			expectEqual([a.refusals, b.refusals, c.refusals], [[], [], []]);
		});

		it("says when a name is ambiguous or unknown, or the command is", () => {
			const rig = new Rig();
			const [a, sam, samuel] = rig.crowd("A", "Sam", "Samuel");
			expect(say(rig, a, "/party invite sa")).to.equal("AmbiguousName");
			expect(say(rig, a, "/party invite zed")).to.equal("NotInServer");
			expect(say(rig, a, "/party kick sam")).to.equal("NotMember");
			expect(say(rig, a, "/party accept")).to.equal("NoInvite");
			for (const text of ["/party", "/party dance", "/party kick", `/party ${"%".rep(100_000)}`]) {
				expect(say(rig, a, text)).to.equal("UnknownCommand");
			}
			expect(say(rig, a, "/party invite \u{feff}%[(")).to.equal("NotInServer");
			say(rig, a, "/party invite sam");
			expectEqual(idsOf(a.client.sentInvites.get()), [sam.id]);

			rig.act(samuel, (client) => client.Invite(sam.id));
			expect(say(rig, sam, "/party accept")).to.equal("AmbiguousName");
			say(rig, sam, "/party decline a");
			expectEqual(idsOf(sam.client.invitations.get()), [samuel.id]);
		});

		it("takes @ for that exact user name, and so kicks nobody in place of one who has quit", () => {
			const rig = new Rig();
			rig.world.accounts.open({ name: "Imposter", displayName: "Orrin" });
			const [ada, orrin, other, imposter] = rig.party("Ada", "Orrin", "Orrin_77", "Imposter");
			orrin.machine.leave();
			for (const verb of ["kick", "promote"])
				expect(say(rig, ada, `/party ${verb} @Orrin`)).to.equal("NotMember");
			expect(say(rig, ada, "/party invite @Orrin")).to.equal("NotInServer");
			expectParty([ada, other, imposter]);
			say(rig, ada, "/party kick @orrin_77");
			expectParty([ada, imposter]);
		});

		it("finds a display name in any letter case, whatever its script", () => {
			const spellings = [
				["İpek", "ipek", "IPEK", "ıpek", "i\u{307}pek"],
				["Işık", "ışık", "IŞIK", "işik"],
				["Ước", "ước", "ƯỚC"],
				["Đặng", "đặng", "ĐẶNG"],
				["Ștefan", "ștefan", "ȘTEFAN"],
				["Άρης", "άρης", "ΆΡΗΣ", "ΑΡΗΣ"],
				["Їжак", "їжак", "ЇЖАК"],
				["Әлия", "әлия"],
				["Արամ", "արամ", "ԱՐԱՄ"],
				["ნინო", "ᲜᲘᲜᲝ"],
				["Weiß", "WEISS", "WEIẞ"],
				["Əli", "əli", "ƏLİ"],
				["Ｋｅｎ", "ｋｅｎ"],
			];
			const rig = new Rig({ cooldownSeconds: 0, invitesPerMinute: 100 });
			const ada = rig.join("Ada");
			const ids = spellings.map(
				([displayName], index) => rig.server.addPlayer({ name: `U${index}`, displayName }).UserId,
			);
			spellings.forEach((typings, index) => {
				for (const typed of typings) {
					say(rig, ada, `/party invite ${typed}`);
					expectEqual([typed, idsOf(ada.client.sentInvites.get())], [typed, [ids[index]]]);
					expectOk(rig.parties.CancelPartyInvitation(ada.player, ids[index]));
				}
			});
		});

		it("spends the same budget as the remote", () => {
			const rig = new Rig({ requestsPerSecond: 3 });
			const a = rig.join("A");
			rig.world.advance(1);
			for (const _ of $range(1, 50)) a.machine.chat("/party leave");
			rig.world.advance();
			expectEqual(
				a.refusals.map(({ reason }) => reason),
				["Alone", "Alone", "Alone", "RateLimited"],
			);
		});
	});

	describe("a Roblox Party", () => {
		const arrive = (rig: Rig, name: string, partyId = "first") => rig.join({ name, partyId });

		it("is grouped once, as far as there is room", () => {
			const rig = new Rig({ maxSize: 3 });
			const [a, b, c, d] = ["A", "B", "C", "D"].map((name) => arrive(rig, name));
			const other = arrive(rig, "E", "second");
			expectParty([a, b, c]);
			expectAlone(d, other);
			rig.act(b, (client) => client.Leave(), 60);
			expectAlone(b);
		});

		it("is grouped when all arrive in one frame", () => {
			const rig = new Rig();
			const players = ["A", "B", "C"].map((name) => rig.server.addPlayer({ name, partyId: "first" }));
			rig.world.advance();
			expectEqual(
				rig.parties.GetParty(players[0])!.members,
				players.map((player) => player.UserId),
			);
		});

		it("does not get into a stranger's party, nor past a kick", () => {
			const rig = new Rig();
			const [a, b] = ["A", "B"].map((name) => arrive(rig, name));
			rig.act(a, (client) => client.Kick(b.id));
			b.machine.leave();
			arrive(rig, "B");
			expectAlone(a, b);
			b.machine.leave();
			expectOk(rig.parties.AddPlayerToParty(a.player, rig.join("Stranger").player));
			expectAlone(arrive(rig, "C"));
		});
	});

	it("teleports a party in Studio", () => {
		for (const environment of ["studio", "teamTest"] as const) {
			const rig = new Rig({}, { environment });
			const [a, b] = rig.party("A", "B");
			expect(rig.run(() => rig.parties.TeleportParty(a.player, 200, { reserve: true }))).to.equal("ok");
			rig.world.advance(5);
			expectEqual([a.machine.server.address.placeId, a.machine.server === b.machine.server], [200, true]);
		}
	});

	it("can each be turned off", () => {
		const rig = new Rig({ chatChannel: false, chatCommands: false, groupRobloxParties: false });
		const [a, b] = ["A", "B"].map((name) => rig.join({ name, partyId: "first" }));
		expectAlone(a, b);
		expectOk(rig.parties.AddPlayerToParty(b.player, a.player));
		say(rig, b, "/party leave");
		expectParty([a, b]);
		expectEqual(readersOf(rig), []);
	});
};
