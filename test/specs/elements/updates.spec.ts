import { Attribute, Children, Cleanup, Create, Elements, Init, Tag } from "@rbxts/muster";

import { expectEqual, show } from "../../support/equal";
import { forEachSeed, pick, Probe } from "../state/support";

const { combine, create, decorate, index, memo, mount, portal, stamp, unmount, update } = Elements;

const Theme = Elements.createContext("none");
const PROPERTIES = ["Name", "ClassName", "Text", "ZIndex", "Font", "FontFace"];
const FACE = new Font("rbxasset://fonts/families/Oswald.json");

/** A label as an artist would leave it, with a child called Art. */
function artwork() {
	const art = Create("TextLabel")({ Name: "Art", Text: "art", ZIndex: 7, [Tag]: "a", [Attribute("A")]: "art" });
	return Create("TextLabel")({ Text: "template", Font: Enum.Font.Code, [Children]: art });
}

const TEMPLATES = [artwork(), artwork()];

function describeTree(instance: Instance): string {
	const values = PROPERTIES.map((name) => tostring((instance as unknown as Record<string, unknown>)[name]));
	const children = instance.GetChildren().map(describeTree).sort();
	return `(${values.join(" ")} ${show(instance.GetAttributes())} ${show(instance.GetTags().sort())} ${children.join("")})`;
}

/** Somewhere to mount, and a count of everything that has been started there and not yet ended. */
function newStage() {
	const stage = {
		host: artwork(),
		elsewhere: artwork(),
		probe: new Probe("bound"),
		live: 0,
		Pass: undefined! as Pass,
	};
	stage.Pass = ({ child }) => {
		Elements.useEffect(() => {
			stage.live += 1;
			return () => (stage.live -= 1);
		});
		return child;
	};
	return stage;
}

type Pass = Elements.Component<{ child: Elements.MaybeElement }>;
type Stage = ReturnType<typeof newStage>;

const Themed = memo(() => create("TextLabel", { Text: Elements.useContext(Theme) }));
const Wall = memo(() => create("TextButton", {}, { Themed: create(Themed) }));

/** The same seed gives the same tree. Each place has a seed of its own, so that an update keeps some and changes some. */
function randomTree(
	stage: Stage,
	seeds: number[],
	place: number,
	depth: number,
	hasArt: boolean,
): Elements.MaybeElement {
	const shape = new Random(seeds[place % seeds.size()] + place);
	const detail = new Random(seeds[(place * 7 + 3) % seeds.size()] + place);
	const maybe = <T>(...values: T[]) => (detail.NextInteger(0, 1) === 0 ? undefined : pick(detail, values));
	const props = () => ({
		Text: maybe<string | Probe<string>>("x", "y", stage.probe),
		ZIndex: maybe(2, 3),
		Font: maybe<Enum.Font>(Enum.Font.Arial, Enum.Font.Cartoon),
		FontFace: maybe(FACE),
		[Attribute("A")]: maybe<string | Probe<string>>("x", stage.probe),
		[Tag]: [maybe("a", "b"), maybe<string | Probe<string>>("b", stage.probe)],
	});
	const owned = () => ({
		...props(),
		Name: maybe("Own"),
		[Init]: () => (stage.live += 1),
		[Cleanup]: () => (stage.live -= 1),
	});
	const below = (slot: number) => depth > 0 && randomTree(stage, seeds, place * 4 + slot, depth - 1, false);
	const children = (withArt: boolean) => ({
		A: below(1),
		[17]: below(2),
		Art: withArt && depth > 0 && randomTree(stage, seeds, place * 4 + 3, depth - 1, true),
	});

	if (hasArt) {
		return pick(shape, [
			() => undefined,
			() => index(children(false)),
			() => decorate<TextLabel>(props(), children(false)),
		])();
	}
	return pick<() => Elements.MaybeElement>(shape, [
		() => undefined,
		() => create("TextLabel", owned(), children(false)),
		() => create("TextButton", owned(), children(false)),
		() => stamp(pick(shape, TEMPLATES), owned(), children(true)),
		() => portal(stage.elsewhere, children(false)),
		() => combine(below(1), below(2)),
		() => create(stage.Pass, { child: below(1) }),
		() => create(Theme.Provider, { value: pick(detail, ["light", "dark"]) }, { Wall: create(Wall), A: below(1) }),
	])();
}

function play(random: Random) {
	const seeds = table.create(8, 0).map(() => random.NextInteger(1, 1e6));
	const element = (stage: Stage) =>
		index({ Main: randomTree(stage, seeds, 1, 3, false), Art: randomTree(stage, seeds, 2, 2, true) });
	const look = (stage: Stage) => [
		describeTree(stage.host),
		describeTree(stage.elsewhere),
		stage.live,
		stage.probe.subscribers(),
	];

	const stage = newStage();
	const empty = look(stage);
	const tree = mount(element(stage), stage.host);
	for (const step of $range(1, 12)) {
		seeds[random.NextInteger(0, seeds.size() - 1)] = random.NextInteger(1, 1e6);
		update(tree, element(stage));
		stage.probe.set(`bound${step}`);

		const fresh = newStage();
		fresh.probe.set(stage.probe.get());
		const freshTree = mount(element(fresh), fresh.host);
		expectEqual(look(stage), look(fresh));
		unmount(freshTree);
	}
	unmount(tree);
	task.wait();
	expectEqual(look(stage), empty);
}

export = () => {
	it("ends any sequence of updates as a fresh mount would, and leaves nothing after unmount", () =>
		forEachSeed(30, play));
};
