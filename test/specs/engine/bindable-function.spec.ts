export = () => {
	it("calls OnInvoke, which cannot be read", () => {
		const bindable = new Instance("BindableFunction");
		bindable.OnInvoke = (value: number) => value * 2;
		expect(bindable.Invoke(2)).to.equal(4);
		expect(() => bindable.OnInvoke).to.throw();
	});
};
