import { Attribute, Children, Create, Elements, Tag } from "@rbxts/muster";

import { expectEqual } from "../../support/equal";
import { captureWarnings } from "../../support/output";
import { childNames, expectReport, expectText, isDestroyed, Probe } from "../state/support";
import { at, label, mountInFolder } from "./support";

const { combine, create, decorate, index, mount, stamp, unmount, update } = Elements;

function card() {
	return Create("Frame")({
		Name: "Card",
		ZIndex: 4,
		[Children]: Create("Frame")({
			Name: "Header",
			[Children]: Create("TextLabel")({ Name: "Title", Text: "art", [Attribute("A")]: 1, [Tag]: "own" }),
		}),
	});
}

function title(props: Elements.HostProps<TextLabel>, children?: Elements.ElementChildren) {
	return { Header: index({ Title: decorate<TextLabel>(props, children) }) };
}

export = () => {
	it("stamps a copy, reaches inside it, and goes back to the template's values", () => {
		const template = card();
		const { host, tree } = mountInFolder(stamp(template, { ZIndex: 9 }, title({ Text: "live" })));
		const copy = at(host, "Root");
		expectEqual(
			[copy.ZIndex, at(copy, "Header.Title").Text, at(template, "Header.Title").Text],
			[9, "live", "art"],
		);
		update(tree, stamp(template));
		expectEqual([copy.ZIndex, at(copy, "Header.Title").Text], [4, "art"]);
		update(tree, stamp(card()));
		expectEqual([isDestroyed(copy), isDestroyed(template)], [true, false]);
	});

	it("restores and spares what it borrowed, and destroys what it added", () => {
		const host = card();
		const text = new Probe("live");
		let calls = 0;
		const props = {
			Text: text,
			[Attribute("A")]: 2,
			[Attribute("B")]: 3,
			[Tag]: ["own", "ours"],
			ChildRemoved: () => (calls += 1),
		};
		unmount(mount(index(title(props, { Badge: label(1) })), host));
		task.wait();
		const borrowed = at(host, "Header.Title");
		expectEqual(
			[
				borrowed.Text,
				borrowed.GetAttributes(),
				borrowed.GetTags(),
				childNames(borrowed),
				calls,
				text.subscribers(),
			],
			["art", { A: 1 }, ["own"], [], 0, 0],
		);
	});

	it("decorates the host itself when there is no name", () => {
		const host = card();
		const tree = mount(decorate<Frame>({ ZIndex: 1 }), host);
		expect(host.ZIndex).to.equal(1);
		unmount(tree);
		expect(host.ZIndex).to.equal(4);
		expectReport(() => mount(decorate()), "need a host");
	});

	it("restores exactly what an interacting property disturbed", () => {
		const part = Create("Part")({ Color: Color3.fromRGB(1, 2, 3), Position: new Vector3(1, 2, 3) });
		const before = [part.Color, part.Position];
		const tree = mount(
			decorate<Part>({ BrickColor: new BrickColor("Really red"), CFrame: new CFrame(9, 9, 9) }),
			part,
		);
		update(tree, decorate<Part>({ Color: new Color3(), Position: Vector3.zero }));
		unmount(tree);
		expectEqual([part.Color, part.Position], before);
	});

	it("lets two decorators share a property and a tag, and leave in either order", () => {
		for (const firstToGo of [0, 1]) {
			const host = card();
			const trees = [1, 2].map((zIndex) => mount(decorate<Frame>({ ZIndex: zIndex, [Tag]: "t" }), host));
			unmount(trees[firstToGo]);
			expectEqual([host.ZIndex, host.GetTags()], [2 - firstToGo, ["t"]]);
			unmount(trees[1 - firstToGo]);
			expectEqual([host.ZIndex, host.GetTags()], [4, []]);
		}
	});

	it("waits for a child that arrives or is renamed, and applies the latest props", () => {
		const host = new Instance("Frame");
		const tree = mount(index(title({ Text: "first" })), host);
		update(tree, index(title({ Text: "latest" })));
		const header = Create("Frame")({ Name: "Header", Parent: host });
		const late = new Instance("TextLabel", header);
		task.wait();
		late.Name = "Title";
		task.wait();
		expect(late.Text).to.equal("latest");
	});

	it("warns once after five seconds, and not at all once it is found or unmounted", () => {
		const [missing, found, left] = [new Instance("Frame"), new Instance("Frame"), new Instance("Frame")];
		const trees = [missing, found, left].map((host) => mount(decorate<Frame>({ ZIndex: 7 }), host, "Late"));
		Create("Frame")({ Name: "Late", Parent: found });
		unmount(trees[2]);
		const tooLate = Create("Frame")({ Name: "Late", Parent: left });

		expectEqual(
			captureWarnings(() => task.wait(4.5)),
			[],
		);
		const warnings = captureWarnings(() => task.wait(1));
		expectEqual([warnings.size(), tooLate.ZIndex], [1, 1]);
		expectText(warnings[0], 'Muster: still waiting for the child "Late"');
		unmount(trees[0]);
	});

	it("moves on to the replacement of a child that was destroyed", () => {
		const host = new Instance("Folder");
		const text = new Probe("live");
		const first = Create("TextLabel")({ Name: "Hud", Parent: host });
		mount(decorate<TextLabel>({ Text: text }, { Badge: label(1) }), host, "Hud");
		first.Destroy();
		task.wait();
		expect(text.subscribers()).to.equal(0);
		const second = Create("TextLabel")({ Name: "Hud", Parent: host });
		task.wait();
		expectEqual([second.Text, childNames(second)], ["live", ["Badge"]]);
	});

	it("decorates what an earlier element of a combine made, also after that is rebuilt", () => {
		const element = (className: "Frame" | "TextLabel") =>
			combine(create(className), decorate<Frame>({ ZIndex: 7 }));
		const { host, tree } = mountInFolder(element("Frame"));
		expect(at(host, "Root").ZIndex).to.equal(7);
		update(tree, element("TextLabel"));
		expectEqual([at(host, "Root").ZIndex, at(host, "Root").ClassName], [7, "TextLabel"]);
	});
};
