export = () => {
	it("requires by a path from the calling script", () => {
		const requireAny = require as (target: unknown) => unknown;
		const sibling = script.Parent!.FindFirstChild("task.spec");
		for (const path of ["./task.spec", "../engine/task.spec", "@self/../task.spec"]) {
			expect(requireAny(path)).to.equal(requireAny(sibling));
		}
		expect(() => requireAny("./missing")).to.throw();
	});
};
