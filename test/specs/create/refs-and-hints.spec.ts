import { Attribute, AttributeChanged, Bind, Changed, Create, derive, Elements, Init, Ref, state } from "@rbxts/muster";

import { expectEqual } from "../../support/equal";
import { expectThrow } from "../state/support";

export = () => {
	it("fills a Ref before Init, and empties it when the instance goes, unless another has it too", () => {
		const ref = state<Frame>();
		let atInit: Frame | undefined;
		const first = Create("Frame")({ [Ref]: ref, [Init]: () => (atInit = ref.get()) });
		const second = Create("Frame")({ [Ref]: ref });
		Create("Frame")({ [Ref]: ref }).Destroy();
		first.Destroy();
		task.wait();
		expectEqual([atInit, ref.get()], [first, second]);
		second.Destroy();
		task.wait();
		expect(ref.get()).to.equal(undefined);

		Bind(new Instance("Frame"), { [Ref]: ref })();
		expectThrow(() => Create("Frame")({ [Ref]: ref, Nope: () => {} } as never), "Nope");
		expect(ref.get()).to.equal(undefined);
		expectThrow(() => Create("Frame")({ [Ref]: derive(ref, (it) => it) as never }), "Ref", "a state or a useRef");
	});

	it("has an element's Ref filled for its effects, moved with the prop, and emptied on unmount", () => {
		const other = state<Frame>();
		let own!: { current: Frame | undefined };
		const seen = new Array<boolean>();
		const Panel = ({ usesOwn }: { usesOwn: boolean }) => {
			own = Elements.useRef<Frame>();
			Elements.useEffect(() => {
				seen.push(own.current !== undefined, other.get() !== undefined);
			});
			return Elements.create("Frame", { [Ref]: usesOwn ? own : other });
		};
		const tree = Elements.mount(Elements.create(Panel, { usesOwn: true }));
		Elements.update(tree, Elements.create(Panel, { usesOwn: false }));
		Elements.unmount(tree);
		expectEqual([seen, other.get()], [[true, false, false, true]]);
	});

	it("gives a change's handler the new value too, so that it can put a TextBox right", () => {
		const digits = state("12");
		const heard = new Array<unknown[]>();
		const box = Create("TextBox")({
			Text: digits,
			[Changed("Text")]: (rbx, _, typed) => {
				rbx.Text = typed.gsub("%D", "")[0];
				digits.set(rbx.Text);
			},
			[Attribute("Slot")]: 1,
			[AttributeChanged("Slot")]: (_, previous, current) => heard.push([previous, current]),
		});
		box.SetAttribute("Slot", 2);
		const shown = ["12x", "12x", "12x3"].map((typed) => {
			box.Text = typed;
			task.wait();
			return `${box.Text} ${digits.get()}`;
		});
		expectEqual([shown, heard], [["12 12", "12 12", "123 123"], [[1, 2]]]);
	});

	it("names the key to use in place of another library's", () => {
		expectThrow(() => Create("Frame")({ Children: [new Instance("Folder")] } as never), "key [Children]");
		expectThrow(() => Create("Frame")({ Class: "Primary" } as never), "key [Tag]");
	});
};
