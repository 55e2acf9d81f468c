export = () => {
	it("places a pivoted model's root part in the space of a turned part", () => {
		const pad = new Instance("Part");
		pad.Size = new Vector3(4, 1, 12);
		pad.CFrame = new CFrame(10, 0, 0).mul(CFrame.Angles(0, math.pi / 2, 0));
		const model = new Instance("Model");
		const root = new Instance("Part", model);
		model.PrimaryPart = root;
		model.PivotTo(new CFrame(15, 3, 0));
		expect(model.GetPivot().Position).to.equal(root.Position);
		const offset = pad.CFrame.PointToObjectSpace(root.Position);
		expect(offset.sub(new Vector3(0, 3, 5)).Magnitude).to.be.near(0, 1e-4);
		expect(offset.Z < pad.Size.Z / 2).to.equal(true);
	});
};
