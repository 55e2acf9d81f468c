// A second roster: party state on a GUI that was made in Studio, put there with Elements and context.
import { Elements, type PartyClient, type PartyMember } from "@rbxts/muster";
import { ReplicatedStorage } from "@rbxts/services";

const { create, createContext, decorate, index, memo, mount, stamp, useContext, useWatch } = Elements;

const templates = ReplicatedStorage.WaitForChild("Templates") as Folder & { Crew: ScreenGui; Card: Frame };
const CAPTAIN_GOLD = Color3.fromRGB(255, 204, 92);

const ClientContext = createContext<PartyClient | undefined>(undefined);

function useClient(): PartyClient {
	return useContext(ClientContext) ?? error("The crew strip needs a ClientContext.Provider above it.");
}

const Card = memo(({ member, order }: { member: PartyMember; order: number }): Elements.Element => {
	const leads = useWatch(useClient().party, (party) => party?.leader === member.userId);
	const rank = member.presence !== "Here" ? "Ashore" : leads ? "Captain" : undefined;
	// A prop that is left out goes back to what the artist set.
	return stamp(
		templates.Card,
		{ LayoutOrder: order, BackgroundColor3: leads ? CAPTAIN_GOLD : undefined },
		{ Member: decorate<TextLabel>({ Text: member.displayName }), Rank: decorate<TextLabel>({ Text: rank }) },
	);
});

function CrewStrip(): Elements.Element {
	const roster = useWatch(useClient().party, (party) => party?.roster) ?? [];
	const cards = new Map(roster.map((member, order) => [member.userId, create(Card, { member, order })]));
	return stamp(templates.Crew, { Enabled: roster.size() > 1 }, { Strip: index(cards) });
}

/** Shows the player's party on the Crew template. */
export function mountCrewStrip(client: PartyClient, playerGui: Instance): Elements.Tree {
	return mount(create(ClientContext.Provider, { value: client }, { Crew: create(CrewStrip) }), playerGui);
}
