import { expectEqual } from "../../support/equal";
import { expectAlone, expectOk, expectParty, idsOf, record } from "../party/rig";
import { OUTAGE, Universe } from "./universe";

function friendsApart() {
	const universe = new Universe();
	const [a, mate] = universe.party("A", "Mate");
	const b = universe.join({ name: "B", displayName: "Bee" }, universe.world.startServer());
	universe.world.accounts.befriend(a.id, b.id);
	const outcomes = [a, b].map(({ parties }) => record(parties.InviteEnded, (_, outcome) => outcome));
	const invite = () => universe.act(a, (client) => client.Invite(b.id), 4);
	return { universe, a, b, mate, outcomes, invite };
}

export = () => {
	it("brings in a friend on another server, who can then follow", () => {
		const { universe, a, b, mate, outcomes, invite } = friendsApart();
		universe.act(a, (client) => client.RefreshFriends());
		expectEqual(a.client.friendsElsewhere.get(), [{ userId: b.id, name: "B", displayName: "Bee" }]);
		expectEqual([a.client.can.get().inviteElsewhere, invite(), invite()], [true, undefined, "AlreadyInvited"]);
		expectEqual([b.client.invitations.get()[0].name, idsOf(a.client.sentInvites.get())], ["A", [b.id]]);

		universe.act(b, (client) => client.AcceptInvite(a.id), 3);
		expectParty([a, mate, b]);
		expectEqual([outcomes, a.client.party.get()!.roster[2].displayName], [[["Accepted"], ["Accepted"]], "Bee"]);
		universe.act(b, (client) => client.FollowLeader(), 8);
		expect(a.parties.ArePlayersInPartyTogether(a.player, b.player)).to.equal(true);
	});

	it("lists the friends who are in any place of this experience, and not those in another, in Studio or on the website", () => {
		const { universe, a } = friendsApart();
		const { accounts } = universe.world;
		for (const otherwise of ["Offline", "Website", "Studio", "TeamCreate", "OtherGame"] as const) {
			accounts.befriend(a.id, accounts.open({ name: otherwise, otherwise }).userId);
		}
		for (const placeId of [201, 202, 203, 204]) universe.world.startServer({ placeId });
		accounts.befriend(a.id, universe.join("Afar", universe.world.startServer({ placeId: 205 })).id);
		universe.act(a, (client) => client.RefreshFriends(), 1);
		expectEqual(
			a.client.friendsElsewhere.get().map(({ name }) => name),
			["B", "Afar"],
		);
	});

	it("says only NotInServer of a stranger, or of a friend who is not playing", () => {
		const { universe, b, mate, invite } = friendsApart();
		expect(universe.act(mate, (client) => client.Invite(b.id), 1)).to.equal("NotInServer");
		b.machine.leave();
		expectEqual([invite(), universe.world.memoryStore.writes], ["NotInServer", 0]);
	});

	it("carries a decline, a cancel and an expiry to the other side, each with its cooldown", () => {
		const { universe, a, b, outcomes, invite } = friendsApart();
		invite();
		universe.act(b, (client) => client.DeclineInvite(a.id), 3);
		expect(invite()).to.equal("Cooldown");
		universe.world.advance(15);
		invite();
		universe.act(a, (client) => client.CancelInvite(b.id), 31);
		invite();
		universe.world.advance(30);
		expectEqual(outcomes, table.create(2, ["Declined", "Cancelled", "Expired"]));
		expectEqual([b.client.invitations.get(), a.client.sentInvites.get()], [[], []]);
	});

	it("respects the friend's preference and mutes", () => {
		const { universe, a, b, outcomes, invite } = friendsApart();
		invite();
		universe.act(b, (client) => client.Mute(a.id), 20);
		b.client.invitations.subscribe(() => error("prompted"));
		invite();
		universe.act(b, (client) => client.Unmute(a.id), 35);
		expectOk(b.parties.SetInvitePreference(b.player, "Nobody"));
		invite();
		universe.world.advance(3);
		expectEqual(outcomes, [["Declined", "Declined", "Declined"], ["Declined"]]);
	});

	it("is void once its sender leaves the party, even if the friend has not heard", () => {
		const { universe, a, b, mate, invite } = friendsApart();
		invite();
		universe.world.messaging.deliveries = () => [];
		universe.act(a, (client) => client.Leave(), 1);
		expect(universe.act(b, (client) => client.AcceptInvite(a.id), 1)).to.equal("NoInvite");
		expectEqual(b.client.invitations.get(), []);
		expectAlone(a, b, mate);
	});

	it("is found by polling when the message is lost", () => {
		const { universe, a, b, mate, invite } = friendsApart();
		universe.world.messaging.deliveries = () => [];
		invite();
		universe.world.advance(17);
		universe.act(b, (client) => client.AcceptInvite(a.id), 21);
		expectParty([a, mate, b]);
	});

	it("is refused in an outage, and the party stays local", () => {
		const { universe, a, b, mate } = friendsApart();
		universe.breakStore(OUTAGE);
		expect(universe.act(a, (client) => client.Invite(b.id), 11)).to.equal("Unavailable");
		universe.world.advance(20);
		universe.breakStore();
		universe.world.advance(60);
		expectOk(a.parties.PromotePlayer(a.player, mate.player));
		expectEqual([universe.world.memoryStore.writes, a.client.sentInvites.get()], [0, []]);
	});
};
