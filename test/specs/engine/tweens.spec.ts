import { TweenService } from "@rbxts/services";

const LINEAR = new TweenInfo(0.2, Enum.EasingStyle.Linear);

export = () => {
	it("passes through the values between, and ends on the goal", () => {
		const frame = new Instance("Frame");
		const tween = TweenService.Create(frame, LINEAR, { Size: UDim2.fromScale(1, 1) });
		tween.Play();
		task.wait(0.1);
		expect(frame.Size.X.Scale).to.be.near(0.5, 0.3);
		expect(tween.Completed.Wait()[0]).to.equal(Enum.PlaybackState.Completed);
		expect(frame.Size).to.equal(UDim2.fromScale(1, 1));
	});

	it("is cancelled by a newer tween of the same property", () => {
		const value = new Instance("NumberValue");
		const older = TweenService.Create(value, new TweenInfo(5), { Value: 1 });
		older.Play();
		TweenService.Create(value, LINEAR, { Value: -1 }).Play();
		task.wait(0.3);
		expect(older.PlaybackState).to.equal(Enum.PlaybackState.Cancelled);
		expect(value.Value).to.equal(-1);
	});

	it("refuses a property that does not exist", () => {
		expect(() => TweenService.Create(new Instance("Frame"), LINEAR, { Sise: 1 } as never)).to.throw("Sise");
	});
};
