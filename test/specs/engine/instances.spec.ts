import { CollectionService, Workspace } from "@rbxts/services";

import { expectEqual } from "../../support/equal";

/** Lets a spec do what the type checker would refuse. */
const loose = (instance: Instance) => instance as unknown as Record<string, unknown>;

export = () => {
	describe("members", () => {
		it("refuses an unknown or uncreatable class", () => {
			expect(() => new Instance("Farme" as "Frame")).to.throw("Unable to create");
			expect(() => new Instance("Players" as "Frame")).to.throw("Unable to create");
			expect(() => new Instance("GuiObject" as "Frame")).to.throw("Unable to create");
		});

		it("refuses an unknown property or event", () => {
			const frame = new Instance("Frame");
			expect(() => loose(frame).Activated).to.throw("not a valid member");
			expect(() => (loose(frame).Txet = "")).to.throw("not a valid member");
			expect(() => frame.GetPropertyChangedSignal("Txet" as "Name")).to.throw("not a valid property");
		});

		it("refuses a wrong type and a read-only write", () => {
			const label = new Instance("TextLabel");
			expect(() => (loose(label).Size = 5)).to.throw("UDim2 expected");
			expect(() => (loose(label).Text = undefined)).to.throw("string expected");
			expect(() => (loose(label).TextXAlignment = Enum.Material.Neon)).to.throw();
			expect(() => (loose(label).TextXAlignment = "Sideways")).to.throw();
			expect(() => (loose(label).AbsoluteSize = Vector2.one)).to.throw("read only");
		});

		it("converts enum names, numbers to text, and numbers to the property's precision", () => {
			const label = new Instance("TextLabel");
			loose(label).TextXAlignment = "Left";
			loose(label).Text = 12;
			label.TextTransparency = 0.1;
			expect(label.TextXAlignment).to.equal(Enum.TextXAlignment.Left);
			expect(label.Text).to.equal("12");
			expect(label.TextTransparency).never.to.equal(0.1);
			expect(label.TextTransparency).to.be.near(0.1, 1e-6);
		});

		it("starts with the class's defaults, and is userdata named Instance", () => {
			const label = new Instance("TextLabel");
			expectEqual([label.Name, label.Text, label.Visible], ["TextLabel", "Label", true]);
			expect(label.AutomaticSize).to.equal(Enum.AutomaticSize.None);
			expectEqual(
				[type(label), typeOf(label), typeOf(label.Destroying)],
				["userdata", "Instance", "RBXScriptSignal"],
			);
		});

		it("lets the last write win among properties that share a value", () => {
			const part = new Instance("Part");
			part.CFrame = new CFrame(1, 2, 3);
			part.Position = new Vector3(4, 5, 6);
			expect(part.CFrame.Position).to.equal(new Vector3(4, 5, 6));
			part.BrickColor = new BrickColor("Lime green");
			part.Color = new Color3(1, 0, 0);
			expect(part.BrickColor.Name).to.equal("Really red");
			const label = new Instance("TextLabel");
			label.Font = Enum.Font.BuilderSansBold;
			expect(label.FontFace.Weight).to.equal(Enum.FontWeight.Bold);
			label.FontFace = new Font("rbxassetid://1");
			expect(label.Font).to.equal(Enum.Font.Unknown);
		});

		it("clamps Health to MaxHealth", () => {
			const humanoid = new Instance("Humanoid");
			humanoid.Health = 250;
			humanoid.MaxHealth = 300;
			expect(humanoid.Health).to.equal(100);
		});
	});

	describe("the tree", () => {
		it("destroys descendants, and locks Parent", () => {
			const child = new Instance("Folder", new Instance("Folder"));
			child.Parent!.Destroy();
			expect(child.Parent).to.equal(undefined);
			expect(() => (child.Parent = Workspace)).to.throw("locked");
		});

		it("refuses a circle", () => {
			const child = new Instance("Folder", new Instance("Folder"));
			expect(() => (child.Parent!.Parent = child)).to.throw("circular");
		});

		it("clones archivable descendants, and points references at the copies", () => {
			const model = new Instance("Model");
			model.PrimaryPart = new Instance("Part", model);
			const hidden = new Instance("Folder", model);
			hidden.Archivable = false;
			const copy = model.Clone();
			expectEqual(copy.GetChildren(), [copy.PrimaryPart]);
			expect(copy.PrimaryPart).never.to.equal(model.PrimaryPart);
			expect(hidden.Clone()).to.equal(undefined);
			expect(Instance.fromExisting(model).GetChildren().size()).to.equal(0);
		});

		it("waits for a child, or gives up", () => {
			const folder = new Instance("Folder");
			task.delay(0.05, () => new Instance("Part", folder));
			expect(folder.WaitForChild("Part").ClassName).to.equal("Part");
			expect(folder.WaitForChild("Nothing", 0.05)).to.equal(undefined);
		});
	});

	describe("attributes and tags", () => {
		it("refuses a bad name or value, and deletes with nil", () => {
			const folder = new Instance("Folder");
			for (const name of ["a b", "RBXMine", "a".rep(101)]) expect(() => folder.SetAttribute(name, 1)).to.throw();
			expect(() => folder.SetAttribute("List", [] as never)).to.throw();
			folder.SetAttribute("Slot", 1);
			expectEqual(folder.GetAttributes(), { Slot: 1 });
			folder.SetAttribute("Slot", undefined);
			expectEqual(folder.GetAttributes(), {});
		});

		it("holds a tag once, and finds it only in the DataModel", () => {
			const folder = new Instance("Folder");
			folder.AddTag("EngineSpec");
			CollectionService.AddTag(folder, "EngineSpec");
			expectEqual(folder.GetTags(), ["EngineSpec"]);
			expectEqual(CollectionService.GetTagged("EngineSpec"), []);
			folder.Parent = Workspace;
			expectEqual(CollectionService.GetTagged("EngineSpec"), [folder]);
			folder.Destroy();
		});
	});
};
